// The order of requests, the Stop button, and the notices.
import { $ } from "./dom.js";
import { Engine } from "./engine.js";
import { store } from "./store.js";

// A new worker takes longer to warm up than a short request takes to end.
const PATIENCE = 250;

const main = new Engine();
const aside = new Set();
let queue = [];
let round = 0;
let isDraining = false;
let working = 0;
let timer;

export function notify(text) {
  $("#notice").hidden = !text;
  $("#notice span").textContent = text.charAt(0).toUpperCase() + text.slice(1);
}

function countWork(change) {
  working += change;
  document.body.ariaBusy = working > 0;
  if (working === 0) {
    clearTimeout(timer);
    $("#busy").hidden = true;
  } else if (working === 1 && change > 0) {
    timer = setTimeout(() => ($("#busy").hidden = false), 200);
  }
}

async function drain() {
  isDraining = true;
  countWork(1);
  try {
    while (queue.length) {
      const [{ action, show, fallback }, asked] = [queue.shift(), round];
      const reply = await main.ask(action, store.state);
      if (asked !== round || !reply) continue;
      if (reply.isTooDeep && fallback) queue.unshift({ action: fallback, show });
      else show(reply);
    }
  } finally {
    isDraining = false;
    countWork(-1);
  }
}

// Each job is asked with the state that the one before it left. The fallback is for a call stack that overflows.
export function enqueue(action, show, fallback) {
  queue.push({ action, show, fallback });
  if (!isDraining) drain();
}

// After an edit, no earlier reply is of any use.
export function cancel() {
  round++;
  queue = [];
  main.hurry(PATIENCE);
}

// Beside the queue, so that a long search holds up no link and no download. It gives null for no reply.
export async function askAside(action) {
  const engine = new Engine();
  aside.add(engine);
  countWork(1);
  const reply = await engine.ask(action, store.state).finally(() => countWork(-1));
  aside.delete(engine);
  engine.end();
  if (reply?.refusal) notify(reply.refusal);
  return reply?.refusal ? null : reply;
}

export function stop() {
  if (working === 0) return;
  queue = [];
  [main, ...aside].forEach((engine) => engine.stop());
  notify("Stopped.");
}

$("#stop").addEventListener("click", stop);
$("#notice button").addEventListener("click", () => notify(""));
