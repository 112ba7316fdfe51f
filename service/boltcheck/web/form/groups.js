// Fields that belong together: sections, alternatives, and lists of rows.

import { button, h } from "../dom.js";
import { words } from "../format.js";
import { field, labelled, select } from "./fields.js";

/** With `pointer`, errors about that object as a whole appear at the section's head. */
export function section(form, title, pointer, ...fields) {
  const group = h("fieldset", { tabindex: -1 }, h("legend", title));
  group.append(h("div.grid", pointer && form.bind(pointer, group), fields));
  return group;
}

/** A section that stays closed until one of its inputs is given, so that none is out of sight. */
export function optionalSection(form, title, entries) {
  const open = entries.some(([pointer]) => form.draft.has(pointer));
  const fields = entries.map(([pointer, label, settings]) => field(form, pointer, label, settings));
  return h("details", { open }, h("summary", title), h("div.grid", fields));
}

export function referenceSection(form) {
  return optionalSection(form, "Reference", [
    ["/reference/part_number", "Part number"],
    ["/reference/revision", "Revision"],
    ["/reference/assembly", "Assembly"],
    ["/reference/note", "Note"],
  ]);
}

/**
 * A list of ways to say one thing, then the fields of the way in use. A way is
 * `{label, pointers, fields(), start}`; the first applies until the draft has another's input.
 */
export function alternatives(form, name, label, ways, settings) {
  const used = ways.findIndex((way) => way.pointers.some((pointer) => form.draft.has(pointer)));
  const current = Math.max(used, 0);
  const choose = (index) =>
    form.change((draft) => {
      for (const pointer of ways.flatMap((way) => way.pointers)) draft.remove(pointer);
      for (const pointer of ways[index].pointers)
        draft.set(pointer, structuredClone(ways[index].start));
    });
  const options = ways.map((way, index) => ({ value: String(index), label: way.label }));
  const control = select(form.idOf(`:${name}`), options, String(current), choose);
  return [labelled(label, control, settings), ways[current].fields?.()];
}

/** A way with one field. */
export function way(form, pointer, label, settings, fieldLabel = label) {
  return { label, pointers: [pointer], fields: () => field(form, pointer, fieldLabel, settings) };
}

/** A condition from the catalogue fills in the coefficient, which can also be typed. */
function frictionFields(form, pointer, conditions, pick, label) {
  const matching = () => conditions.find((c) => c[pick] === form.draft.get(pointer))?.name ?? "";
  const options = conditions.map((c) => ({
    value: c.name,
    label: `${words(c.name)}, ${c[pick].toFixed(2)}`,
  }));
  const choose = (name) => {
    const chosen = conditions.find((condition) => condition.name === name);
    form.change((draft) => draft.set(pointer, chosen?.[pick]));
  };
  const list = select(
    form.idOf(":condition"),
    [...options, { value: "", label: "Own value" }],
    matching(),
    choose,
  );
  const coefficient = field(form, pointer, label, { placeholder: "Default" });
  coefficient[0].addEventListener("input", () => (list.value = matching()));
  return [coefficient, labelled("Surface condition", list, { wide: true })];
}

/** `pick` is the figure of a condition to use: "typical" or "lowest". */
export function friction(form, at, conditions, pick) {
  const name = (text) => (pick === "lowest" ? `Lowest ${text}` : words(text));
  const [inThread, underHead] = [`${at}/thread_friction`, `${at}/head_friction`];
  return alternatives(form, "friction", "Friction given as", [
    {
      label: "One coefficient",
      pointers: [`${at}/friction`],
      fields: () => frictionFields(form, `${at}/friction`, conditions, pick, name("friction µ")),
    },
    {
      label: "Thread and head",
      pointers: [inThread, underHead],
      fields: () =>
        h(
          "div.grid.wide",
          field(form, inThread, name("thread friction")),
          field(form, underHead, name("head friction")),
        ),
    },
    way(form, `${at}/nut_factor`, "Nut factor", { placeholder: "Default" }, name("nut factor K")),
  ]);
}

// A longer list would make the form slow to draw. The rest is kept, and sent as it is.
export const MOST_ROWS = 50;

/** A list with a row of fields for each item. `fresh(items)` is what "Add" appends. */
export function rows(form, pointer, noun, fresh, fieldsAt, fewest = 1) {
  const items = form.draft.get(pointer) ?? [];
  const addId = `${pointer}:add`;
  const row = (_, index) => {
    const [at, name] = [`${pointer}/${index}`, `${noun} ${index + 1}`];
    const remove = button("×", () => form.change((draft) => draft.remove(at), addId), {
      class: "remove",
      "aria-label": `Remove ${name}`,
      disabled: items.length <= fewest,
    });
    const group = h("div.row", { role: "group", "aria-label": words(name), tabindex: -1 });
    group.append(
      h("span.count", index + 1),
      h("div.grid", fieldsAt(at), form.bind(at, group)),
      remove,
    );
    return group;
  };
  const add = () => {
    form.change((draft) => draft.set(`${pointer}/${items.length}`, fresh(items)));
    const added = document.getElementById(form.idOf(addId))?.previousElementSibling;
    added?.querySelector("input, select")?.focus();
  };
  const unseen = items.length - MOST_ROWS;
  return h(
    "div.rows.wide",
    items.slice(0, MOST_ROWS).map(row),
    unseen > 0
      ? h("p.notice", `${unseen} more are kept and sent as they are. The JSON view shows them.`)
      : button(`Add ${noun}`, add, {
          id: form.idOf(addId),
          class: "small",
          disabled: unseen === 0,
        }),
  );
}
