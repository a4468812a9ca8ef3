// Runs the module. The first message is the compiled module, and each later one a request.
import { answer, initSync } from "./bindings.js";

let memory;

onmessage = ({ data }) => {
  try {
    if (typeof data === "string") postMessage({ reply: answer(data), bytes: memory.buffer.byteLength });
    else ({ memory } = initSync({ module: data }));
  } catch (error) {
    postMessage({ crash: String(error) });
  }
};
