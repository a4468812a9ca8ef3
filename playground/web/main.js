// Starts the page, and ties its controls to the state. Every answer comes from the module.
import * as check from "./check.js";
import { $, all, make, on } from "./dom.js";
import { compiled } from "./engine.js";
import "./export.js";
import { askAside, notify, stop } from "./jobs.js";
import * as step from "./step.js";
import { keepTheme, store } from "./store.js";

const TABS = { step, check };
// After a change of these, the steps that were taken may be steps no more.
const READING = ["calculus", "dialect", "prelude", "single_letter", "extensional"];

const valueName = (control) => (control.type === "checkbox" ? "checked" : "value");

function showControls() {
  const { state } = store;
  all("[data-field]").forEach((control) => (control[valueName(control)] = state[control.dataset.field] ?? ""));
  all("[data-tab]").forEach((button) => (button.ariaPressed = button.dataset.tab === state.tab));
  Object.keys(TABS).forEach((tab) => ($(`#${tab}`).hidden = tab !== state.tab));
  Object.assign(document.body.dataset, { view: state.tab, property: state.property });
}

function change(fields) {
  store.change(fields);
  showControls();
  TABS[store.state.tab].refresh();
}

function open(state, isNewEntry) {
  store.open(state, isNewEntry);
  $("#loading").hidden = true;
  Object.values(TABS).forEach((tab) => tab.load());
  change({});
}

// A link in the address, or else the work that was left here, or else the first example.
async function arrive() {
  const [link, saved] = [location.hash.slice(1), store.recall()];
  const followed = /^v\d+\./.test(link) ? await askAside({ kind: "follow", link }) : null;
  const complaint = /^v\d+\./.test(link) && !followed ? $("#notice span").textContent : "";
  // On a first arrival, the work that was left here gets an entry to go back to.
  const keepsSaved = Boolean(followed && saved && !store.state);
  if (keepsSaved) store.open(saved, false);
  const state = followed?.state ?? saved ?? (await askAside({ kind: "welcome" }))?.state;
  if (state) open(state, keepsSaved);
  if (complaint) notify(complaint);
}

async function fillMenu() {
  const { groups = [] } = (await askAside({ kind: "menu" })) ?? {};
  const group = ({ title, entries }) => make("optgroup", { label: title }, ...entries.map(({ path, title }) => new Option(title, path)));
  $("#examples").append(...groups.map(group));
}

function adopt(control) {
  const { field } = control.dataset;
  const fields = { [field]: control[valueName(control)] };
  // Only the style sheet reads that one.
  if (field === "literal") store.change(fields);
  else change(READING.includes(field) ? { ...fields, walk: step.noWalk() } : fields);
}

on(document, "input", "input[data-field]", adopt);
on(document, "change", "select[data-field]", adopt);
on(document, "click", "[data-tab]", ({ dataset: { tab } }) => store.state && change({ tab }));
on(document, "click", "#open-counterexample", () => {
  open(check.counterexample, true);
  scrollTo(0, 0);
});
$("#examples").addEventListener("change", async ({ target }) => {
  const reply = target.value && (await askAside({ kind: "example", path: target.value }));
  if (reply) open(reply.state, true);
});
// An edited example is the reader's own, and the example can be chosen afresh.
for (const type of ["input", "paste"]) on(document, type, "textarea", () => ($("#examples").value = ""));
document.addEventListener("keydown", ({ key }) => key === "Escape" && stop());
addEventListener("popstate", () => {
  $("#examples").value = "";
  arrive();
});

keepTheme($(".theme"));
compiled.then(
  () => arrive().then(fillMenu),
  (error) => ($("#loading").textContent = `The playground could not be loaded (${error.message}). It needs WebAssembly, and must come from a web server.`),
);
