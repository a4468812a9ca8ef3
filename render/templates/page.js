// The page is whole without this script, which folds each list of steps into a stepper, and links what is pointed at.
"use strict";
const root = document.documentElement;
root.classList.add("js");

document.querySelector(".theme").addEventListener("click", () => {
  const isDark = getComputedStyle(root).colorScheme === "dark";
  root.dataset.theme = isDark ? "light" : "dark";
});

function stepper(walk) {
  const frames = [...walk.querySelectorAll(".frame")];
  const [back, next, status] = [".back", ".next", "output"].map((part) => walk.querySelector(part));
  let current = 0;

  function show(wanted) {
    const unfolded = frames[current].querySelector("details[open]") !== null;
    current = Math.max(0, Math.min(frames.length - 1, wanted));
    const frame = frames[current];
    frames.forEach((other) => other.classList.toggle("current", other === frame));
    frame.querySelectorAll("details").forEach((moves) => moves.toggleAttribute("open", unfolded));
    status.textContent = frame.querySelector("h4").textContent;
    // A disabled button would lose the focus.
    back.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === frames.length - 1);
    const { from, to } = frame.dataset;
    const walked = frames.slice(0, current).map(({ dataset }) => `${dataset.from}-${dataset.to}`);
    for (const part of walk.querySelectorAll(".node, .edge")) {
      part.classList.toggle("current", part.dataset.node === from || part.dataset.edge === `${from}-${to}`);
      part.classList.toggle("walked", walked.includes(part.dataset.edge));
    }
  }

  function move(by) {
    show(current + by);
    history.replaceState(null, "", `#${walk.id}.${current + 1}`);
  }

  back.addEventListener("click", () => move(-1));
  next.addEventListener("click", () => move(1));
  show(0);
  return { walk, steps: walk.querySelector(".stepper"), show, move, canMove: (by) => current + by in frames };
}

const steppers = [...document.querySelectorAll(".walk")].map(stepper);

// An address such as `#reduce-2.5` is the fifth frame of that stepper.
function followAddress() {
  const [, id, frame] = location.hash.match(/^#(.+)\.(\d+)$/) ?? [];
  const named = steppers.find(({ walk }) => walk.id === id);
  if (!named) return;
  named.walk.closest("details")?.setAttribute("open", "");
  named.show(frame - 1);
  if (!isWhollyInView(named.steps)) named.steps.scrollIntoView();
}
addEventListener("hashchange", followAddress);
followAddress();

function heightInView(element) {
  if (element.closest("details:not([open])")) return 0;
  const { top, bottom } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

function isWhollyInView(element) {
  return heightInView(element) >= Math.min(element.offsetHeight, innerHeight) - 1;
}

// It scrolls no further than it must, so that the heading and the prose stay in sight.
function bringIntoView(element) {
  if (!isWhollyInView(element)) element.scrollIntoView({ block: element.offsetHeight < innerHeight ? "nearest" : "start" });
}

// The arrows move the stepper that has the focus, if it is in view, or else the one most in view.
function arrow(event) {
  if (event.shiftKey || event.target.matches?.(".scroll")) return [];
  const focused = steppers.find(({ walk }) => walk.contains(event.target) && heightInView(walk) > 0);
  const by = { ArrowLeft: -1, ArrowRight: 1, ...(focused && { Home: -Infinity, End: Infinity }) }[event.key];
  const share = ({ walk, steps }) =>
    heightInView(steps) > 0 ? heightInView(steps) / Math.min(steps.offsetHeight, innerHeight) : heightInView(walk.closest("article")) / 1e6;
  const chosen = focused ?? steppers.filter(({ walk }) => !walk.closest("details:not([open])")).sort((first, second) => share(second) - share(first))[0];
  return by && chosen && share(chosen) > 0 ? [chosen, by] : [];
}

// A presenter's keys move the first stepper in view that has a step left. With none, they turn the page.
function presenter(event) {
  const by = { " ": event.shiftKey ? -1 : 1, PageDown: 1, PageUp: -1 }[event.key];
  if (!by || (event.key === " " && event.target.matches?.("summary, input, .theme"))) return [];
  const isInView = ({ steps }) => heightInView(steps) >= Math.min(steps.offsetHeight, innerHeight) / 3;
  const movable = steppers.filter((one) => isInView(one) && one.canMove(by));
  // Space would press the button that has the focus, and not turn the page.
  if (!movable.length && event.target.matches?.(".controls button")) event.target.blur();
  return movable.length ? [movable.at(by > 0 ? 0 : -1), by] : [];
}

let presented;
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const presenting = presenter(event);
  const [chosen, by] = [...presenting, ...arrow(event)];
  if (!chosen) return;
  event.preventDefault();
  // The audience sees all of the next stepper's first frame before it moves.
  const isArriving = presenting.length && presented && presented !== chosen && !isWhollyInView(chosen.steps);
  presented = chosen;
  chosen.move(isArriving ? 0 : by);
  bringIntoView(chosen.steps);
});

// Gives each pair of brackets a number, as the variables have. Nothing is paired across a part that is left out.
function numberBrackets(code) {
  const texts = [];
  for (const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT); walker.nextNode(); ) texts.push(walker.currentNode);
  let open = [];
  let count = 0;
  for (const text of texts) {
    const pieces = text.data.split(/([()[\]{}⟨⟩⟦⟧…]|\.\.\.)/).map((piece, position) => {
      if (position % 2 === 0) return piece;
      if (piece === "…" || piece === "...") {
        open = [];
        return piece;
      }
      const bracket = Object.assign(document.createElement("span"), { textContent: piece, className: "bracket" });
      if ("([{⟨⟦".includes(piece)) open.push(bracket);
      else if (open.length) bracket.dataset.v = open.pop().dataset.v = `pair-${count++}`;
      return bracket;
    });
    text.replaceWith(...pieces);
  }
}

// Pointing at a variable shows its binder and its other uses, and at a bracket its partner.
const numbered = new WeakSet();
function link(event) {
  document.querySelectorAll(".linked").forEach((part) => part.classList.remove("linked"));
  const code = event.target.closest?.("code");
  if (!code) return;
  let pointed = event.target;
  if (!numbered.has(code)) {
    numbered.add(code);
    numberBrackets(code);
    pointed = document.elementFromPoint(event.clientX, event.clientY) ?? pointed;
  }
  const number = (pointed.dataset?.v ?? event.target.dataset.v) || "none";
  code.querySelectorAll(`[data-v="${number}"]`).forEach((part) => part.classList.add("linked"));
}
document.addEventListener("mouseover", link);
