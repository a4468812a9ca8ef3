// The tab Check.
import { $, make, offer, on, setStale } from "./dom.js";
import { Editor, showProblems } from "./editor.js";
import { cancel, enqueue, notify } from "./jobs.js";
import { store } from "./store.js";

const editor = new Editor("Encoding", (encoding) => edit({ encoding }));
$("#encoding-editor").append(editor.element);
let fileEditors = [];

// The state in which the stepper shows the counterexample in sight.
export let counterexample = null;

function edit(fields) {
  store.change(fields);
  refresh();
}

function fileSection(file) {
  const change = (fields) => {
    Object.assign(file, fields);
    edit({});
  };
  const own = new Editor("Calculus", (text) => change({ text }));
  own.text = file.text;
  fileEditors.push(own);
  const name = make("input", { type: "text", value: file.name, ariaLabel: "Name of the file", spellcheck: false, oninput: () => change({ name: name.value }) });
  const remove = () => {
    store.open({ ...store.state, files: store.state.files.filter((other) => other !== file) }, true);
    load();
    refresh();
    notify(`Removed ${file.name}. The browser’s Back button restores it.`);
  };
  return make("div", { className: "calculus-file" }, make("div", { className: "fields" }, name, make("button", { type: "button", onclick: remove }, "Remove")), own.element);
}

export function load() {
  editor.text = store.state.encoding;
  fileEditors = [];
  $("#files").replaceChildren(...store.state.files.map(fileSection));
}

export function refresh() {
  cancel();
  notify("");
  // A verdict must never seem to be about a text that it is not about.
  setStale($("#verdict"), true);
  $("#glance").replaceChildren();
  enqueue({ kind: "check", patience: "brief" }, show);
}

function show({ refusal, problems = [], calculi, verdict }) {
  if (refusal) notify(refusal);
  const files = store.state.files.map(({ name }, position) => [name, fileEditors[position]]);
  showProblems($("#check-problems"), problems, new Map([["encoding", editor], ...files]));
  if (calculi) offer($("#subject"), calculi.map((name) => [name, name]), store.state.calculus || "lambda-mu");
  if (!verdict) return;
  counterexample = verdict.counterexample;
  $("#verdict").innerHTML = verdict.html;
  setStale($("#verdict"), false);
  Object.assign($("#glance"), { textContent: verdict.standing, className: $("#verdict .badge").className });
  if (!verdict.is_provisional) return;
  $("#verdict h2").after(make("p", { className: "aside provisional" }, "This is what a first, short search found."));
  enqueue({ kind: "check", patience: "full" }, show);
}

$("#glance").addEventListener("click", () => $("#verdict").scrollIntoView());

on($("#check"), "click", "[data-like]", (button) => {
  cancel();
  enqueue({ kind: "add-calculus", like: button.dataset.like || null }, ({ refusal, state }) => {
    if (refusal) return notify(refusal);
    store.change(state);
    load();
    refresh();
    fileEditors.at(-1).select({ line: 1, column: 1, length: 0 });
  });
});
