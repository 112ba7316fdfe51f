// A check's form beside its result.

import { button, h } from "../dom.js";
import { Form } from "../form/form.js";
import { counted } from "../format.js";
import { checkView } from "../result/check.js";
import { ResultPanel } from "../result/panel.js";
import { go } from "../router.js";
import { post } from "../service/api.js";
import { loadCatalogue } from "../service/catalogue.js";
import { loadSpec } from "../service/spec.js";
import { preferredUnits, unitSwitch } from "../units.js";

/** The frame that every form shares: inputs and buttons on one side, the result on the other. */
export function workbench({ title, tools, inputs, buttons, onSubmit, panel, roomy }) {
  const onsubmit = (event) => {
    event.preventDefault();
    onSubmit();
  };
  const head = h("div.heading", h("h1", title), tools);
  const form = h(
    "form.inputs",
    { novalidate: true, onsubmit },
    head,
    inputs,
    h("div.buttons.actions", buttons),
  );
  return h("div.workbench", { class: roomy && "roomy" }, form, panel.element);
}

export function originNote({ from, note }, further = 0) {
  if (!from) return note && h("p.origin", note);
  return h(
    "p.origin",
    "Started from ",
    h("a", { href: `#/checks/${from}` }, "an earlier check"),
    ", which stays as it is.",
    further > 0 && h("b", ` ${counted(further, "further input")} at the end of the form.`),
  );
}

/** The form's check as the start of a sweep, which states the units and the reference itself. */
function sweepOf(kind, json) {
  const { units, reference, ...check } = JSON.parse(json);
  return { request: { units, reference, [kind]: check } };
}

/**
 * `design` has the `kind`, `title`, `introduction`, `example` and `layout(form, catalogue)`. It may
 * have more `buttons`, and the flags `roomy`, `sweeps`, `complete` and `fixedUnits`.
 * `start` has a `request` to begin with in place of the example, and may ask to `run` it.
 */
export async function calculator(design, start = {}) {
  const [spec, catalogue] = await Promise.all([loadSpec(), loadCatalogue()]);
  const { kind } = design;
  const panel = new ResultPanel(
    () => form.draft.json,
    design.introduction.map((text) => h("p", text)),
  );
  const form = new Form({
    request: start.request ?? design.example,
    shape: spec.request(kind),
    layout: (drawn) => design.layout(drawn, catalogue),
    onChange: () => panel.inputsChanged(),
    complete: design.complete,
  });
  const switchTo = (units) => form.change((draft) => draft.convertTo(units));
  if (!start.request && !design.fixedUnits && preferredUnits() !== form.draft.units)
    switchTo(preferredUnits());

  /** Posts a check. `relocate` turns a pointer into that request into one into the form's. */
  const run = (asKind, json, { note, relocate = (pointer) => pointer } = {}) => {
    form.clearErrors();
    const produce = async () =>
      checkView(await post(`/v1/checks/${asKind}`, json), JSON.parse(json), spec, { note });
    const show = (errors) =>
      form.showErrors(errors.map((error) => ({ ...error, pointer: relocate(error.pointer) })));
    return panel.run(produce, show);
  };
  const check = () => run(kind, form.draft.json);
  const link = (label, onclick) => button(label, onclick, { class: "link" });
  const tools = [
    design.sweeps && link("Sweep", () => go("sweep", sweepOf(kind, form.draft.json))),
    link("JSON", () => go("request", { kind, request: JSON.parse(form.draft.json) })),
    !design.fixedUnits && unitSwitch(form.draft.units, switchTo),
  ];
  const element = workbench({
    title: design.title,
    tools: h("div.tools", tools),
    inputs: [
      originNote(start, form.element.querySelectorAll(".further .row").length),
      form.element,
    ],
    buttons: [h("button.primary", `Check ${kind}`), design.buttons?.({ form, run, catalogue })],
    onSubmit: check,
    panel,
    roomy: design.roomy,
  });
  if (start.run) check();
  return { element, title: design.title, form };
}
