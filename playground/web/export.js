// Links and downloads.
import { $, make, on } from "./dom.js";
import { askAside } from "./jobs.js";
import { store } from "./store.js";

function save({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

on($("#downloads"), "click", "button", async ({ dataset: { format } }) => {
  $("#downloads").hidePopover();
  const { encoding, files } = store.state;
  if (!format) [{ name: "playground.enc", text: encoding }, ...files].forEach(save);
  else await askAside({ kind: "download", format }).then((file) => file && save(file));
});

$("#share").addEventListener("click", async () => {
  const reply = await askAside({ kind: "share" });
  if (!reply) return;
  $("#link").value = new URL(`#${reply.link}`, location.href);
  $("#copy").textContent = "Copy";
  $("#sharing").showModal();
  $("#link").select();
});

$("#copy").addEventListener("click", async () => {
  $("#link").select();
  // A page that came over plain HTTP has no clipboard.
  const isCopied = (await navigator.clipboard?.writeText($("#link").value).then(() => true, () => false)) || document.execCommand("copy");
  $("#copy").textContent = isCopied ? "Copied" : "Press Ctrl+C";
});
