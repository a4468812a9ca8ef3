// The state, saved on each change and with no help from the worker. Each entry of the browser's history has its own,
// so Back returns to what an example or a link replaced.

// Several playgrounds may share a host.
const PREFIX = `stackcalc-v1:${location.pathname}:`;

const address = () => location.pathname + location.search;
const newEntry = () => ({ entry: Math.random().toString(36).slice(2) });

// Storage may be switched off, or full.
function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}

function save() {
  const [text, { entry }] = [JSON.stringify(store.state), history.state];
  attempt(() => localStorage.setItem(PREFIX + "last", text));
  const isStored = attempt(() => sessionStorage.setItem(PREFIX + entry, text) ?? true);
  if (!isStored || history.state.text) attempt(() => history.replaceState({ entry, text: isStored ? null : text }, ""));
}

export const store = {
  state: null,

  // What this entry had, or else what was last worked on in this browser.
  recall() {
    const { entry, text } = history.state ?? {};
    const saved = text ?? attempt(() => sessionStorage.getItem(PREFIX + entry) ?? localStorage.getItem(PREFIX + "last"));
    return attempt(() => JSON.parse(saved));
  },

  // Takes a whole state, in this entry or in a new one. Either way, a link leaves the address.
  open(state, isNewEntry) {
    if (isNewEntry) history.pushState(newEntry(), "", address());
    else history.replaceState(history.state ?? newEntry(), "", address());
    this.state = state;
    save();
  },

  change(fields) {
    if (!history.state) history.replaceState(newEntry(), "", address());
    Object.assign(this.state, fields);
    save();
  },
};

// The button's own handler has run by then. The theme is the reader's, so no link holds it.
export function keepTheme(button) {
  const { dataset } = document.documentElement;
  const theme = attempt(() => localStorage.getItem(PREFIX + "theme"));
  if (theme) dataset.theme = theme;
  button.addEventListener("click", () => attempt(() => localStorage.setItem(PREFIX + "theme", dataset.theme)));
}
