// Small helpers for the page. Only markup from the module's templates, which escape all text, is set as HTML.

export const $ = (selector) => document.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Calls `handle` with the nearest element that matches, and the event.
export function on(root, type, selector, handle) {
  root.addEventListener(type, (event) => {
    const found = event.target.closest?.(selector);
    if (found) handle(found, event);
  });
}

// Each option is a value and its label. The same options are left alone, so that an open list stays open.
export function offer(select, options, chosen) {
  const key = JSON.stringify(options);
  if (select.dataset.options !== key) select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  select.dataset.options = key;
  select.value = chosen;
}

export function showPanel(element, { html, remark }) {
  element.innerHTML = html;
  if (remark) element.prepend(make("p", { className: "aside", textContent: remark }));
}

// What no longer fits the text stays in sight, so that the page does not jump while one types.
export function setStale(element, isStale) {
  element.classList.toggle("stale", isStale);
  element.inert = isStale;
}
