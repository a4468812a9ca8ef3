// The page is whole without this script, which only folds each list of steps into a stepper.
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
    const unfolded = frames[current].querySelector("details")?.open;
    current = Math.max(0, Math.min(frames.length - 1, wanted));
    const frame = frames[current];
    frames.forEach((other) => other.classList.toggle("current", other === frame));
    if (unfolded !== undefined) frame.querySelector("details")?.toggleAttribute("open", unfolded);
    status.textContent = frame.querySelector("h4").textContent;
    // A disabled button would lose the focus.
    back.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === frames.length - 1);
    const { from, to } = frame.dataset;
    for (const part of walk.querySelectorAll(".node, .edge")) {
      part.classList.toggle("current", part.dataset.node === from || part.dataset.edge === `${from}-${to}`);
    }
  }

  back.addEventListener("click", () => show(current - 1));
  next.addEventListener("click", () => show(current + 1));
  show(0);
  return { walk, move: (by) => show(current + by) };
}

const steppers = [...document.querySelectorAll(".walk")].map(stepper);

function heightInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

// The keys move the stepper that has the focus, if it is in view, or else the one most in view.
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.target.matches?.(".scroll")) return;
  const focused = steppers.find(({ walk }) => walk.contains(event.target) && heightInView(walk) > 0);
  const by = { ArrowLeft: -1, ArrowRight: 1, ...(focused && { Home: -Infinity, End: Infinity }) }[event.key];
  const inView = ({ walk }) => heightInView(walk.closest("article"));
  const chosen = by && (focused ?? [...steppers].sort((first, second) => inView(second) - inView(first))[0]);
  if (!chosen || inView(chosen) <= 0) return;
  event.preventDefault();
  chosen.move(by);
  const steps = chosen.walk.querySelector(".stepper");
  if (heightInView(steps) < Math.min(steps.offsetHeight, innerHeight) - 1) steps.scrollIntoView();
});
