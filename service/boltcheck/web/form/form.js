// A form over a draft: it draws the fields, reports changes, and puts each error beside its field.

import { fill, h } from "../dom.js";
import { pathText } from "../format.js";
import { Draft, isBranch, pathOf } from "./draft.js";
import { furtherInputs } from "./further.js";

let forms = 0;

export class Form {
  #id = `form${forms++}`;
  #slots = new Map();
  #general = h("div.notice.problem", { role: "alert", tabindex: -1, hidden: true });
  element = h("div.sections");

  /** `layout(form)` gives the sections. Unless `complete`, any input they lack follows them. */
  constructor({ request, shape, layout, onChange, complete = false }) {
    this.complete = complete;
    this.draft = new Draft(request, shape);
    this.layout = layout;
    this.onChange = onChange;
    this.draw();
  }

  idOf(name) {
    return `${this.#id}${name}`;
  }

  draw(focusOn) {
    const focused = focusOn ? this.idOf(focusOn) : document.activeElement?.id;
    this.#slots.clear();
    this.#general.hidden = true;
    const sections = this.layout(this);
    fill(this.element, this.#general, sections, !this.complete && furtherInputs(this));
    if (focused?.startsWith(this.#id)) document.getElementById(focused)?.focus();
  }

  /** Makes `control` the field for `pointer`, and returns the place for its errors. */
  bind(pointer, control) {
    const message = h("p.error", { id: this.idOf(`${pointer}:error`), hidden: true });
    control.setAttribute("aria-describedby", message.id);
    this.#slots.set(pointer, { control, message });
    return message;
  }

  binds(pointer) {
    return this.#slots.has(pointer);
  }

  set(pointer, value) {
    const reshapes = isBranch(this.draft.get(pointer));
    this.draft.set(pointer, value);
    this.#clear(this.#slots.get(pointer));
    if (reshapes) this.draw();
    this.onChange();
  }

  /** For a change after which other fields are needed. */
  change(edit, focusOn) {
    edit(this.draft);
    this.draw(focusOn);
    this.onChange();
  }

  #clear(slot) {
    if (!slot) return;
    slot.control.removeAttribute("aria-invalid");
    fill(slot.message).hidden = true;
  }

  clearErrors() {
    this.#slots.forEach((slot) => this.#clear(slot));
    this.#general.hidden = true;
  }

  /** An error about an input that has no field yet gets one, so that it can be put right. */
  #addFieldsFor(errors) {
    const lacking = errors.filter(({ pointer }) => {
      const parent = this.draft.get(pointer.slice(0, pointer.lastIndexOf("/")));
      const absent = isBranch(parent) && !this.draft.has(pointer) && !this.binds(pointer);
      return absent && this.draft.shapeAt(pointer).isValue;
    });
    for (const { pointer } of lacking) this.draft.set(pointer, undefined);
    if (lacking.length) this.draw();
  }

  #nearestSlot(pointer) {
    while (pointer && !this.binds(pointer))
      pointer = pointer.slice(0, Math.max(0, pointer.lastIndexOf("/")));
    return pointer;
  }

  showErrors(errors) {
    this.#addFieldsFor(errors);
    this.clearErrors();
    const general = [];
    for (const { pointer, detail } of errors) {
      const found = this.#nearestSlot(pointer);
      const rest = pathOf(pointer.slice(found.length));
      const text = rest.length ? `${pathText(rest)}: ${detail}` : detail;
      if (!found) {
        general.push(h("p", text));
        continue;
      }
      const { control, message } = this.#slots.get(found);
      control.setAttribute("aria-invalid", "true");
      message.append(h("span", text));
      message.hidden = false;
      control.closest("details")?.setAttribute("open", "");
    }
    fill(this.#general, general).hidden = !general.length;
    const first = general.length ? this.#general : this.element.querySelector("[aria-invalid]");
    first?.focus({ preventScroll: true });
    first?.scrollIntoView({ block: "center" });
  }
}
