// Each way of failing: its factor against the required one, or what it would take to check it.

import { h } from "../dom.js";
import {
  digitsToTell,
  factorText,
  figure,
  pathText,
  quantity,
  requiredText,
  spaced,
  words,
} from "../format.js";
import { table } from "../table.js";
import { badge } from "./status.js";

const ORDER = ["fail", "not_checked", "pass"];

/** `needs` may point at inputs: "at /layers/0/material". */
const needsText = (needs) =>
  spaced(needs.replace(/ at \/([\w/]+)/g, (_, path) => ` (${pathText(path.split("/"))})`));

function about(criterion, governing) {
  const { name, source, load_case: loadCase, bolt, hint, needs } = criterion;
  const where = [loadCase && `load case “${loadCase}”`, bolt && `bolt ${bolt}`]
    .filter(Boolean)
    .join(", ");
  return [
    h("b", words(name)),
    name === governing && h("span.tag", "governs"),
    where && h("span.muted", ` in ${where}`),
    hint && h("p.cure", hint),
    needs && h("p.cure", `Needs: ${needsText(needs).replace(/\.$/, "")}.`),
    h("p.source", source),
  ];
}

function loads(criterion) {
  const { demand, capacity, unit } = criterion;
  if (demand == null || capacity == null) return null;
  const digits = digitsToTell(criterion);
  return `${figure(demand, digits)} / ${quantity(capacity, unit, digits)}`;
}

function factor({ name, status, safety_factor: value, required }) {
  // The temperature is within a range or not, and never has a factor.
  if (value == null && status === "pass" && name !== "temperature")
    return h("span.muted.nowrap", "no load");
  return h("b", factorText(value, required));
}

export function criteriaTable({ criteria, governing }) {
  const columns = [
    { title: "Criterion", wide: true, cell: (c) => about(c, governing) },
    { title: "Status", cell: (c) => badge(c.status) },
    { title: "Factor", numeric: true, cell: factor },
    { title: "Required", numeric: true, cell: (c) => requiredText(c.required) },
    { title: "Demand / capacity", numeric: true, cell: loads },
  ];
  const sorted = [...criteria].sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return table("Criteria", columns, sorted, { stacked: true, rowClass: (c) => c.status });
}
