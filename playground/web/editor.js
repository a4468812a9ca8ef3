// A text area that underlines the places of errors, and the list that explains them.
import { make } from "./dom.js";

// To lay out a longer text would freeze the page, so that is kept aside, and only its start is shown.
const MAX_EDITED = 100_000;
const EXCERPT = 2_000;

export class Editor {
  #onInput;

  // `onInput` gets the text, and the line of the caret.
  constructor(label, onInput) {
    this.#onInput = onInput;
    this.area = make("textarea", { ariaLabel: label, spellcheck: false, autocapitalize: "off", autocomplete: "off", rows: 1 });
    this.area.setAttribute("autocorrect", "off");
    this.backdrop = make("pre", { ariaHidden: true });
    const remove = make("button", { type: "button", onclick: () => this.#enter("", 0) }, "Delete it");
    this.note = make("p", { className: "aside too-long", hidden: true }, make("span"), remove);
    this.element = make("div", { className: "editor" }, this.note, make("div", {}, this.backdrop, this.area));
    this.area.addEventListener("input", () => this.#enter(this.area.value, this.area.selectionStart));
    this.area.addEventListener("paste", (event) => this.#paste(event));
  }

  set text(text) {
    const isTooLong = text.length > MAX_EDITED;
    const shown = isTooLong ? `${text.slice(0, EXCERPT)}…` : text;
    if (this.area.value !== shown) this.area.value = shown;
    this.area.readOnly = isTooLong;
    this.note.hidden = !isTooLong;
    this.note.firstChild.textContent = `This text has ${text.length.toLocaleString("en")} characters, too many to edit here. All of it is kept and read.`;
    this.mark([]);
  }

  #enter(text, caret) {
    this.text = text;
    this.#onInput(text, text.slice(0, caret).split("\n").length);
  }

  // A paste takes the place of all of a text that is kept aside.
  #paste(event) {
    const { value, selectionStart, selectionEnd, readOnly } = this.area;
    const pasted = event.clipboardData.getData("text").replace(/\r\n?/g, "\n");
    const [before, after] = readOnly ? ["", ""] : [value.slice(0, selectionStart), value.slice(selectionEnd)];
    if (!pasted || (!readOnly && before.length + pasted.length + after.length <= MAX_EDITED)) return;
    event.preventDefault();
    this.#enter(before + pasted + after, before.length + pasted.length);
  }

  // The backdrop also gives the editor its height.
  mark(problems) {
    const text = this.area.value;
    this.area.ariaInvalid = problems.some((problem) => problem.is_error);
    const ranges = problems.map((problem) => [...this.#range(problem.place), problem.is_error]).sort(([first], [second]) => first - second);
    const pieces = [];
    let done = 0;
    for (const [start, end, isError] of ranges) {
      if (start < done || (this.area.readOnly && end >= EXCERPT)) continue;
      const isPoint = text.slice(start, end).trim() === "";
      const className = `${isError ? "wrong" : "doubtful"}${isPoint ? " point" : ""}`;
      pieces.push(text.slice(done, start), make("span", { className }, text.slice(start, end)));
      done = end;
    }
    this.backdrop.replaceChildren(...pieces, text.slice(done), "\n");
  }

  select(place) {
    this.area.focus();
    this.area.setSelectionRange(...this.#range(place));
  }

  // Scrolls the editor, and not the page.
  reveal(line) {
    if (this.area.readOnly) return;
    const last = this.backdrop.lastChild?.previousSibling;
    const offset = this.#range({ line, column: 1, length: 0 })[0] - (this.area.value.length - last?.length);
    if (!(offset >= 0)) return;
    const range = new Range();
    range.setStart(last, offset);
    range.setEnd(last, Math.min(offset + 1, last.length));
    const [place, frame] = [range, this.element].map((part) => part.getBoundingClientRect());
    if (place.top < frame.top || place.bottom > frame.bottom) this.element.scrollTop += place.top - frame.top - frame.height / 2;
  }

  // The module counts characters with their accents composed, and the text area counts UTF-16 units.
  #range({ line, column, length }) {
    const text = this.area.value;
    const advance = (offset, characters) => {
      for (; characters > 0 && offset < text.length; characters--) {
        offset += text.codePointAt(offset) > 0xffff ? 2 : 1;
        if (text[offset] >= "\u0300" && [...text.slice(offset - 1, offset + 1).normalize()].length === 1) offset++;
      }
      return offset;
    };
    let start = 0;
    while (--line > 0) start = text.indexOf("\n", start) + 1 || text.length;
    start = advance(start, column - 1);
    return [start, advance(start, length)];
  }
}

// Text between two backticks is code.
const worded = (text) => text.split("`").map((piece, position) => (position % 2 ? make("code", {}, piece) : piece));

// `editors` maps the name of each text to its editor.
export function showProblems(list, problems, editors) {
  editors.forEach((editor, name) => editor.mark(problems.filter(({ place }) => place?.file === name)));
  const item = ({ is_error, message, help, place }) => {
    const editor = editors.get(place?.file);
    const label = editor && `${editors.size > 1 ? `${place.file} ` : ""}${place.line}:${place.column}`;
    const link = editor ? [make("button", { type: "button", onclick: () => editor.select(place) }, label)] : [];
    const advice = help ? [make("span", { className: "aside" }, ...worded(help))] : [];
    const severity = make("b", {}, is_error ? "error" : "warning");
    return make("li", { className: is_error ? "fails" : "unknown" }, severity, ...link, make("span", {}, ...worded(message)), ...advice);
  };
  list.replaceChildren(...problems.map(item));
}
