// What each kind of check shows first, between its verdict and its criteria.

import { h } from "../dom.js";
import {
  factorText,
  figure,
  pathText,
  quantity,
  rangeText,
  requiredText,
  spaced,
  words,
} from "../format.js";
import { table, withUnit } from "../table.js";
import { sizingLead } from "./candidates.js";
import { listTable } from "./figures.js";
import { badge, part, standing, tiles } from "./status.js";

const percent = (share) => `${figure(100 * share, 3, share > 1 ? Math.ceil : Math.round)} %`;

function factorTile(label, criterion) {
  if (!criterion) return { label, value: "–", note: "Nothing carries a load" };
  const { name, safety_factor: factor, required } = criterion;
  return {
    label,
    value: factorText(factor, required),
    note: `${words(name)}, ${requiredText(required)} required`,
  };
}

const isWhole = (criteria) => criteria.every(({ status }) => status !== "not_checked");

const governingOf = (check) => check.criteria.find(({ name }) => name === check.governing);

function bolt({ results: r, units, criteria }) {
  const measured = (label, name, dimension, note) => ({
    label,
    value: figure(r[name]),
    unit: units[dimension],
    note,
  });
  return tiles([
    measured("Stress area", "stress_area", "area", r.thread),
    measured("Preload", "preload", "force", `${percent(r.proof_fraction)} of proof load`),
    measured("Tightening torque", "torque", "torque", `Nut factor ${figure(r.nut_factor, 3)}`),
    measured("Tensile stress", "tensile_stress", "stress", "From the preload"),
    measured("Yield strength", "yield_strength", "stress", `${r.grade}, ${r.strength_basis}`),
    factorTile(
      "Safety factor",
      criteria.find(({ name }) => name === "yield"),
    ),
  ]);
}

function windowTile(window, { units, criteria }) {
  const { lowest, highest, lowest_set_by: below, highest_set_by: above } = window;
  const label = isWhole(criteria) ? "Safe torque window" : "Torque window, partly checked";
  if (lowest == null || highest == null) return { label, value: "None" };
  const ends = [below && `${spaced(below)} below`, above && `${spaced(above)} above`].filter(
    Boolean,
  );
  return {
    label,
    value: rangeText(lowest, highest),
    unit: units.torque,
    note: ends.length > 0 && `Fails on ${ends.join(", ")}`,
  };
}

function torqueTiles(check, r) {
  const { units } = check;
  const fastener = `${r.thread} × ${quantity(r.bolt_length, units.length)}, ${r.grade}`;
  return [
    { label: "Tightening torque", value: figure(r.torque), unit: units.torque, note: fastener },
    windowTile(r.torque_window, check),
    factorTile("Governing factor", governingOf(check)),
  ];
}

const windowNote = ({ torque_window: { reason } }) =>
  reason && h("p.aside-note", h("b", "Torque window: "), reason);

function joint(check) {
  const { results: r, units } = check;
  const clamp = Math.min(...r.load_cases.map((loadCase) => loadCase.residual_clamp));
  const force = (label, value, note) => ({ label, value: figure(value), unit: units.force, note });
  return [
    tiles([
      ...torqueTiles(check, r),
      force("Greatest preload", r.preload_max, `${percent(r.utilisation)} of yield in tightening`),
      force("Least preload", r.preload_min, `Scatter ${figure(r.tightening_factor, 3)}`),
      force("Least clamp load left", clamp, `Load factor ${figure(r.load_factor, 3)}`),
    ]),
    windowNote(r),
  ];
}

function jointCases({ results, units }, shape) {
  const names = [
    "name",
    "axial",
    "shear",
    "temperature",
    "bolt_force",
    "residual_clamp",
    "stress_amplitude",
    "opens",
  ];
  return part(
    "Load cases",
    listTable("Load cases", results.load_cases, shape.at("load_cases"), units, names),
  );
}

function pattern(check) {
  const { results: r, units } = check;
  const loads = r.load_cases.flatMap((loadCase) => loadCase.bolts);
  const greatest = (name) =>
    figure(loads.reduce((most, load) => Math.max(most, load[name]), -Infinity));
  return [
    tiles([
      {
        label: "Worst bolt",
        value: `${r.worst_bolt} of ${r.bolt_count}`,
        note: `In “${r.worst_load_case}”`,
      },
      {
        label: "Greatest axial load",
        value: greatest("axial"),
        unit: units.force,
        note: "On one bolt",
      },
      { label: "Greatest shear", value: greatest("shear"), unit: units.force, note: "On one bolt" },
      ...torqueTiles(check, r.joint),
    ]),
    windowNote(r.joint),
  ];
}

function patternLoads({ results: r, units }) {
  const worst = r.load_cases.find(({ name }) => name === r.worst_load_case) ?? r.load_cases[0];
  const bolts = worst.bolts.map((load, index) => ({
    ...load,
    ...r.bolts[index],
    number: index + 1,
  }));
  const measured = (title, name, dimension) => ({
    title: withUnit(title, units[dimension]),
    numeric: true,
    cell: (b) => figure(b[name]),
  });
  const columns = [
    { title: "Bolt", cell: (b) => b.number },
    measured("x", "x", "length"),
    measured("y", "y", "length"),
    measured("Axial", "axial", "force"),
    measured("Shear", "shear", "force"),
    {
      title: withUnit("Least factor", "over required"),
      numeric: true,
      cell: (b) => factorText(b.margin, 1),
    },
  ];
  return part(`Bolt loads in “${worst.name}”`, h("div.dense", table("Bolt loads", columns, bolts)));
}

function sweepTurns({ results: r }) {
  const counted = (status) => r.points.filter((p) => standing(p) === status).length;
  const incomplete = counted("incomplete");
  const passes = incomplete ? "Nothing checked fails" : "Passes";
  const rising = r.points.at(-1).value > r.points[0].value;
  const tile = ({ value, becomes, criterion }) => {
    const failsAbove = rising === (becomes === "fail");
    const shown = figure(value, 4, failsAbove ? Math.floor : Math.ceil);
    const note = criterion && `${words(criterion)} fails ${failsAbove ? "above" : "below"} it`;
    const label = `${passes} ${failsAbove ? "up to" : "from"}`;
    return { label, value: shown, unit: r.unit, note };
  };
  return tiles([
    {
      label: "Points that pass",
      value: `${counted("pass")} of ${r.points.length}`,
      note: incomplete ? `${incomplete} incomplete` : pathText(r.input.split(".")),
    },
    ...r.turns.map(tile),
  ]);
}

function sweepPoints({ results: r, units }) {
  const factor = ({ criteria, governing }) => {
    const worst = criteria.find(({ name }) => name === governing);
    return worst && factorText(worst.safety_factor, worst.required);
  };
  const columns = [
    {
      title: withUnit(pathText(r.input.split(".")), r.unit),
      numeric: true,
      cell: (p) => figure(p.value),
    },
    { title: "Verdict", cell: (p) => badge(standing(p)) },
    { title: "Governs", cell: (p) => p.governing && words(p.governing) },
    { title: "Factor", numeric: true, cell: factor },
    { title: withUnit("Stress", units.stress), numeric: true, cell: (p) => figure(p.stress) },
    { title: withUnit("Torque", units.torque), numeric: true, cell: (p) => figure(p.torque) },
  ];
  const listed = table("Points", columns, r.points, { rowClass: standing });
  return part("Points", h("div.dense", listed));
}

/** `lead` stands above the criteria and `detail` below. A kind not named here shows neither. */
export const GLANCES = {
  bolt: { lead: bolt },
  joint: { lead: joint, detail: jointCases },
  pattern: { lead: pattern, detail: patternLoads },
  sweep: {
    lead: sweepTurns,
    detail: sweepPoints,
    criteriaTitle: () => "Criteria, each at its worst point",
  },
  sizing: {
    // "Pass" would read as a verdict on the bolt in the form beside it.
    title: (check) => ({ pass: "Bolts found", fail: "No bolt found" })[standing(check)],
    lead: sizingLead,
    criteriaTitle: ({ results }) => `Criteria of ${results.thread}, ${results.grade}`,
  },
};
