// The module, in a worker that can be ended at any time. It keeps no state, so a new one does as well.

// The module never frees a calculus, and never gives memory back.
const MAX_BYTES = 400e6;

async function compile() {
  const response = await fetch("module.wasm.gz");
  if (!response.ok) throw new Error(`module.wasm.gz: ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  // Some servers have the browser inflate it.
  if (bytes[0] === 0) return WebAssembly.compile(bytes);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(inflated).arrayBuffer());
}

export const compiled = compile();

function refusalFor(crash) {
  const isTooDeep = /call stack|recursion/i.test(crash);
  const cause = isTooDeep ? "This is nested too deeply for the browser, though not for the command stackcalc." : `The computation broke off, perhaps for lack of memory (${crash}).`;
  return { refusal: `${cause} Your text is safe.`, isTooDeep };
}

export class Engine {
  #worker = null;
  #pending = null;

  // The reply, which is null if it was stopped. It takes one request at a time.
  async ask(action, state) {
    const module = await compiled;
    this.#worker ??= this.#spawn(module);
    this.#worker.postMessage(JSON.stringify({ action, state: state ?? {} }));
    return new Promise((resolve) => (this.#pending = { resolve, since: performance.now() }));
  }

  stop() {
    if (this.#pending) this.end();
  }

  end() {
    this.#settle(null, true);
  }

  // Stops the request in hand once it has had so many milliseconds in all.
  hurry(allowed) {
    const pending = this.#pending;
    if (pending) setTimeout(() => this.#pending === pending && this.stop(), pending.since + allowed - performance.now());
  }

  #spawn(module) {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data: { reply, bytes, crash } }) => {
      if (crash) this.#settle(refusalFor(crash), true);
      else this.#settle(JSON.parse(reply), bytes > MAX_BYTES);
    };
    worker.onerror = (event) => this.#settle(refusalFor(event.message ?? "the worker did not start"), true);
    worker.postMessage(module);
    return worker;
  }

  #settle(reply, isSpent) {
    if (isSpent && this.#worker) {
      Object.assign(this.#worker, { onmessage: null, onerror: null }).terminate();
      this.#worker = null;
    }
    this.#pending?.resolve(reply);
    this.#pending = null;
  }
}
