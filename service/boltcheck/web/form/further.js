// Inputs that a form has no field of its own for. They are shown and sent, and any can be added.

import { button, h } from "../dom.js";
import { pathText, words } from "../format.js";
import { isBranch, leaves, pathOf } from "./draft.js";
import { field, labelled, select } from "./fields.js";
import { MOST_ROWS } from "./groups.js";

const isInSight = (pointer) => !pathOf(pointer).some((step) => Number(step) >= MOST_ROWS);

/** The pointer of each single value that the request could hold at or below `pointer`. */
function possible(draft, pointer) {
  const [shape, value] = [draft.shapeAt(pointer), draft.get(pointer)];
  const rows = Array.isArray(value) ? Object.keys(value.slice(0, MOST_ROWS)) : [];
  const below = (rows.length ? rows : shape.members).flatMap((key) =>
    possible(draft, `${pointer}/${key}`),
  );
  return shape.isValue && !isBranch(value) ? [pointer, ...below] : below;
}

function givenField(form, pointer) {
  const name = pathText(pathOf(pointer));
  const remove = () => form.change((draft) => draft.remove(pointer), ":further");
  const hint = form.draft
    .shapeAt(pointer)
    .description.replace(/ ?In \S+ \(si\).*/s, "")
    .replaceAll("`", "");
  return h(
    "div.row",
    h("div.grid", field(form, pointer, name, { wide: true, hint })),
    button("×", remove, { class: "remove", "aria-label": `Remove ${name}` }),
  );
}

function adder(form, offered) {
  const options = offered.map((pointer) => {
    const path = pathOf(pointer);
    return {
      value: pointer,
      label: words(path.at(-1)),
      group: pathText(path.slice(0, -1)) || "General",
    };
  });
  const list = select(
    form.idOf(":further"),
    [{ value: "", label: "Choose…" }, ...options],
    "",
    () => {},
  );
  const add = (draft) => {
    const owner = list.value.slice(0, list.value.lastIndexOf("/"));
    const named = draft.get(owner);
    draft.set(list.value, undefined);
    // A figure added to a named material amends that material.
    if (typeof named === "string" && draft.shapeAt(`${owner}/based_on`).isValue)
      draft.set(`${owner}/based_on`, named);
  };
  const box = h(
    "div.beside",
    list,
    button("Add", () => list.value && form.change(add, list.value)),
  );
  return labelled("Another input", list, { box });
}

export function furtherInputs(form) {
  const isFree = (pointer) => pointer !== "/units" && !form.binds(pointer) && isInSight(pointer);
  const given = leaves(form.draft.tree)
    .map(([pointer]) => pointer)
    .filter(isFree);
  const fields = given.map((pointer) => givenField(form, pointer));
  const offered = possible(form.draft, "").filter(isFree);
  if (!given.length && !offered.length) return null;
  const title = given.length ? `Further inputs (${given.length})` : "Further inputs";
  return h(
    "details.further",
    { open: given.length > 0 },
    h("summary", title),
    h("div.rows", fields, offered.length > 0 && adder(form, offered)),
  );
}
