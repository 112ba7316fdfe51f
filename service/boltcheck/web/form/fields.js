// One labelled control for one input. The spec says which control, and in what unit.

import { h } from "../dom.js";
import { words } from "../format.js";
import { unitOf } from "../units.js";
import { isBranch } from "./draft.js";
import { carriesUnit, readTyped } from "./typed.js";

const OTHER = "\u0000other";
const FIGURES = "\u0000figures";

export function labelled(label, control, { box = control, hint, wide } = {}, ...after) {
  const caption = h("label", { for: control.id }, label);
  return h("div.field", { class: wide && "wide" }, caption, box, hint && h("p.hint", hint), after);
}

/** An option is `{value, label, group}`. */
export function select(id, options, current, onChoose) {
  const control = h("select", { id, onchange: () => onChoose(control.value) });
  const groups = new Map();
  for (const { value, label = value, group } of options) {
    if (group && !groups.has(group))
      groups.set(group, control.appendChild(h("optgroup", { label: group })));
    (groups.get(group) ?? control).append(h("option", { value }, label));
  }
  control.value = current;
  return control;
}

function textInput(form, pointer, placeholder, read) {
  const value = form.draft.get(pointer);
  const input = h("input", {
    id: form.idOf(pointer),
    type: "text",
    value: isBranch(value) ? null : value,
    placeholder,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    oninput: () => form.set(pointer, read(input.value)),
  });
  return input;
}

const readText = (text) => text.trim() || undefined;

function numberControl(form, pointer, { placeholder, dimension }) {
  const unit = unitOf(dimension ?? form.draft.shapeAt(pointer).dimension, form.draft.units);
  const control = textInput(form, pointer, placeholder, (text) => readTyped(text, unit));
  if (!unit) return { control };
  const suffix = h("span.suffix", { id: `${control.id}:unit` }, unit);
  const showUnit = () => (suffix.hidden = carriesUnit(control.value));
  control.addEventListener("input", showUnit);
  showUnit();
  return { control, box: h("div.measure", control, suffix), suffix };
}

/** With `other`, the last option turns the list into a text field, for a name that it lacks. */
function choiceControl(form, pointer, { options, placeholder, other, after }) {
  const value = form.draft.get(pointer);
  const current = isBranch(value) ? FIGURES : String(value ?? "");
  const all = [...options];
  if (placeholder || !current) all.unshift({ value: "", label: placeholder ?? "Choose…" });
  if (!all.some((option) => option.value === current)) {
    all.unshift({ value: current, label: current === FIGURES ? "See further inputs" : current });
  }
  if (other) all.push({ value: OTHER, label: "Other…" });
  const control = select(form.idOf(pointer), all, current, (chosen) => {
    if (chosen === OTHER) form.change((draft) => draft.set(pointer, ""), pointer);
    else if (chosen !== FIGURES) form.set(pointer, chosen || undefined);
    if (after) form.change(after);
  });
  if (!other || value !== "") return { control };
  const typed = textInput(form, pointer, other, readText);
  const back = h("button.suffix", { type: "button", onclick: () => form.draw(pointer) }, "List");
  form.draft.set(pointer, undefined);
  return { control: typed, box: h("div.measure", typed, back) };
}

function tickField(form, pointer, label, { redraws, ticked }) {
  const control = h("input", {
    id: form.idOf(pointer),
    type: "checkbox",
    checked: Boolean(form.draft.get(pointer)),
    onchange: () => {
      form.set(pointer, ticked ? (control.checked ? { ...ticked } : undefined) : control.checked);
      if (redraws || ticked) form.draw();
    },
  });
  return h("div.field.wide", h("label.tick", control, label), form.bind(pointer, control));
}

function controlFor(form, pointer, settings) {
  const shape = form.draft.shapeAt(pointer);
  const options =
    settings.options ?? shape.choices?.map((value) => ({ value, label: words(value) }));
  if (options) return choiceControl(form, pointer, { ...settings, options });
  if (settings.number || shape.dimension || !shape.takes("string"))
    return numberControl(form, pointer, settings);
  return { control: textInput(form, pointer, settings.placeholder, readText) };
}

/**
 * Any field takes `placeholder` (what an empty one means), `hint` and `wide`. A list takes
 * `options`, `other` and `after(draft)`. A tick box takes `redraws`, or `ticked`: the object that
 * it stands for. `number` and `dimension` are for an input whose type the spec cannot state.
 */
export function field(form, pointer, label, settings = {}) {
  if (settings.ticked || form.draft.shapeAt(pointer).takes("boolean"))
    return tickField(form, pointer, label, settings);
  const { control, box, suffix } = controlFor(form, pointer, settings);
  const message = form.bind(pointer, control);
  if (suffix) control.setAttribute("aria-describedby", `${suffix.id} ${message.id}`);
  return [labelled(label, control, { ...settings, box }), message];
}
