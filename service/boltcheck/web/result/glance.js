// What each kind of check shows first, between its verdict and its criteria.

import { h } from "../dom.js";
import { factorText, figure, rangeText, requiredText, spaced, words } from "../format.js";
import { listTable } from "./figures.js";
import { part, tiles } from "./status.js";

const percent = (share) => `${figure(100 * share, 3, share > 1 ? Math.ceil : Math.round)} %`;

function factorTile(label, criterion) {
  if (!criterion) return { label, value: "–", note: "Nothing carries a load" };
  const { name, safety_factor: factor, required } = criterion;
  return { label, value: factorText(factor, required), note: `${words(name)}, ${requiredText(required)} required` };
}

const governingOf = (check) => check.criteria.find(({ name }) => name === check.governing);

function bolt({ results: r, units, criteria }) {
  const measured = (label, name, dimension, note) => ({ label, value: figure(r[name]), unit: units[dimension], note });
  return tiles([
    measured("Stress area", "stress_area", "area", r.thread),
    measured("Preload", "preload", "force", `${percent(r.proof_fraction)} of proof load`),
    measured("Tightening torque", "torque", "torque", `Nut factor ${figure(r.nut_factor, 3)}`),
    measured("Tensile stress", "tensile_stress", "stress", "From the preload"),
    measured("Yield strength", "yield_strength", "stress", `${r.grade}, ${r.strength_basis}`),
    factorTile("Safety factor", criteria.find(({ name }) => name === "yield")),
  ]);
}

function windowTile({ lowest, highest, lowest_set_by: below, highest_set_by: above }, unit) {
  const label = "Safe torque window";
  if (lowest == null || highest == null) return { label, value: "None" };
  const ends = [below && `${spaced(below)} below`, above && `${spaced(above)} above`].filter(Boolean);
  return { label, value: rangeText(lowest, highest), unit, note: ends.length > 0 && `Fails on ${ends.join(", ")}` };
}

function jointTiles(check, r) {
  const { units } = check;
  const clamp = Math.min(...r.load_cases.map((loadCase) => loadCase.residual_clamp));
  return [
    tiles([
      { label: "Tightening torque", value: figure(r.torque), unit: units.torque, note: `${r.thread} × ${figure(r.bolt_length)}, ${r.grade}` },
      windowTile(r.torque_window, units.torque),
      factorTile("Governing factor", governingOf(check)),
      { label: "Greatest preload", value: figure(r.preload_max), unit: units.force, note: `${percent(r.utilisation)} of yield in tightening` },
      { label: "Least preload", value: figure(r.preload_min), unit: units.force, note: `Scatter ${figure(r.tightening_factor, 3)}` },
      { label: "Least clamp load left", value: figure(clamp), unit: units.force, note: `Load factor ${figure(r.load_factor, 3)}` },
    ]),
    r.torque_window.reason && h("p.aside-note", h("b", "Torque window: "), r.torque_window.reason),
  ];
}

function jointCases({ results, units }, shape) {
  const names = ["name", "axial", "shear", "temperature", "bolt_force", "residual_clamp", "stress_amplitude", "opens"];
  return part("Load cases", listTable("Load cases", results.load_cases, shape.at("load_cases"), units, names));
}

/** `lead` stands above the criteria and `detail` below. A kind not named here shows neither. */
export const GLANCES = {
  bolt: { lead: bolt },
  joint: { lead: (check) => jointTiles(check, check.results), detail: jointCases },
};
