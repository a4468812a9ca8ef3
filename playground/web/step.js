// The tab Step.
import { $, all, offer, on, setStale, showPanel } from "./dom.js";
import { Editor, showProblems } from "./editor.js";
import { cancel, enqueue, notify } from "./jobs.js";
import { store } from "./store.js";

export const noWalk = () => ({ moves: [], at: 0 });

const editor = new Editor("Term", (text, line) => restart({ text, line }));
editor.area.placeholder = "Type or paste a term, such as (\\x. x x) (\\y. y)";
$("#term-editor").append(editor.element);

function restart(fields) {
  store.change({ ...fields, walk: noWalk() });
  refresh();
}

export function load() {
  editor.text = store.state.text;
  editor.element.scrollTop = 0;
}

export function refresh() {
  setStale($("#stage"), document.activeElement !== $("#strategy"));
  cancel();
  obey("show");
}

function obey(command) {
  notify("");
  enqueue({ kind: "step", command }, (reply) => show(reply, command), { kind: "step", command, is_shallow: true });
}

function show({ refusal, problems = [], calculi, choices, stage }, command) {
  if (refusal) notify(refusal);
  // After a move that broke off, what is in sight is still true.
  if (refusal && command !== "show") return;
  showProblems($("#step-problems"), problems, new Map([["term", editor]]));
  if (calculi) showChoices(calculi, choices, stage?.line);
  setStale($("#stage"), !stage);
  if (stage) showStage(stage);
  else if (store.state.text.trim() === "") $("#stage").hidden = true;
}

function showChoices(calculi, choices, line) {
  const named = (name) => [name, name];
  const { calculus, target } = choices ?? store.state;
  offer($("#calculus"), calculi.map(named), calculus);
  $("#calculus").disabled = choices?.is_calculus_given ?? false;
  offer($("#target"), [...(choices?.targets ?? []).map(named), ["encoding", "by the encoding in Check"], ["none", "nothing"]], target);
  if (!choices) return;
  const { can_evaluate, expressions } = choices;
  $("#strategy [value=eval]").disabled = !can_evaluate;
  $("#strategy").value = store.state.strategy === "eval" && !can_evaluate ? "normal" : store.state.strategy;
  $("#chooser").hidden = expressions.length < 2;
  offer($("#expression"), expressions.map(([start, text], position) => [start, `${position + 1} of ${expressions.length}:  ${text}`]), line);
}

function showStage(stage) {
  const hadFocus = document.activeElement.closest("#term, #trace, #graph");
  store.change({ walk: stage.walk });
  $("#stage").hidden = false;
  $("#prose").innerHTML = stage.prose;
  $("#source-title").textContent = stage.source + (stage.has_ended ? "" : ": click a redex");
  $("#term").innerHTML = stage.term;
  $("#translated").hidden = !stage.target;
  $("#target-title").textContent = `its translation, in ${stage.target}`;
  $("#status").textContent = stage.status;
  $("#status").classList.toggle("ended", stage.has_ended);
  $("#trace").innerHTML = stage.trace;
  for (const part of ["translation", "square", "graph"]) showPanel($(`#${part}`), stage[part]);
  // A disabled button would lose the focus.
  all("#restart, #undo").forEach((button) => (button.ariaDisabled = stage.walk.at === 0));
  all("#next, #run").forEach((button) => (button.ariaDisabled = stage.has_ended));
  const node = markGraph(stage.nodes);
  if (hadFocus) (hadFocus.id === "graph" && node ? node : $("#current")).focus({ preventScroll: true });
  if (document.activeElement !== editor.area) editor.reveal(stage.line);
  $("#outlook").replaceChildren();
  if (stage.is_cut) enqueue({ kind: "outlook" }, showOutlook);
}

function showOutlook({ refusal, ...panel }) {
  showPanel($("#outlook"), refusal ? { html: "", remark: "To follow it further takes more than a browser has. The command stackcalc can." } : panel);
}

// In a crowded graph, a spot lies on top of each node.
const handles = () => (all("#graph .spot").length ? all("#graph .spot") : all("#graph .node"));

function markGraph([from, to]) {
  const [frame, nodes] = [$("#graph"), all("#graph .node")];
  const picture = $("#graph svg");
  if (!picture) return null;
  picture.role = "group";
  // It grows with the page's text, and scrolls before it gets too small to read.
  const width = picture.width.baseVal.value / 15;
  Object.assign(picture.style, { width: `${width}rem`, minWidth: `${width * 0.8}rem`, maxHeight: "none" });
  $(`#graph [data-edge="${from}-${to}"]`)?.classList.add("current");
  handles().forEach((handle, node) => Object.assign(handle, { tabIndex: 0, role: "button", ariaLabel: nodes[node].firstChild.textContent }));
  if (!nodes[to]) return null;
  nodes[to].classList.add("current");
  const [inner, outer] = [nodes[to], frame].map((part) => part.getBoundingClientRect());
  frame.scrollBy(inner.x + inner.width / 2 - outer.x - outer.width / 2, inner.y + inner.height / 2 - outer.y - outer.height / 2);
  return handles()[to];
}

const visit = (handle) => obey({ visit: handles().indexOf(handle) });
const firstRedex = (element) => Number(element.dataset.redex.split(" ")[0]);

function point(element) {
  all("#term .pointed").forEach((part) => part.classList.remove("pointed"));
  if (element) all(`#term [data-redex~="${firstRedex(element)}"]`).forEach((part) => part.classList.add("pointed"));
}

const BUTTONS = { restart: { back: 0 }, undo: "undo", next: "next", run: "run" };
on($("#stage"), "click", ".moving button", (button) => obey(BUTTONS[button.id]));
on($("#term"), "click", "[data-redex]", (element) => {
  // Whoever selects a part of the term wants to copy it.
  if (element.matches("button") || !getSelection().containsNode(element, true) || getSelection().isCollapsed) obey({ contract: firstRedex(element) });
});
on($("#trace"), "click", "[data-steps]", (button) => obey({ back: Number(button.dataset.steps) }));
on($("#graph"), "click", "[role=button]", visit);
on($("#graph"), "keydown", "[role=button]", (handle, event) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  visit(handle);
});
for (const type of ["mouseover", "focusin"]) $("#step").addEventListener(type, (event) => point(event.target.closest("[data-redex]")));

$("#expression").addEventListener("change", ({ target }) => restart({ line: Number(target.value) }));
on($("#chooser"), "click", "[data-by]", (button) => {
  const option = $("#expression").options[$("#expression").selectedIndex + Number(button.dataset.by)];
  if (!option) return;
  option.selected = true;
  restart({ line: Number(option.value) });
});

const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "undo", PageUp: "undo", End: "run", Home: { back: 0 } };
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && event.target === editor.area) $("#current").focus();
  const isTyping = event.target.matches("textarea, select, [type=text], dialog *, #graph");
  if (isTyping || event.altKey || event.ctrlKey || event.metaKey || !$("#stage").checkVisibility() || $("#stage").inert) return;
  // With no step left, a presenter's keys turn the page.
  if (event.key.startsWith("Page") && $(`#${KEYS[event.key]}`).ariaDisabled === "true") return;
  if (KEYS[event.key]) obey(KEYS[event.key]);
  else if (/^[1-9]$/.test(event.key)) obey({ contract: event.key - 1 });
  else return;
  event.preventDefault();
});
