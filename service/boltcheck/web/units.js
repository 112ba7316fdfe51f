// The two unit systems, and the switch between them.

import { h } from "./dom.js";

const INCH = 25.4;
const POUND = 4.4482216152605;

// The SI unit, the US unit, the US unit's size in the SI one, and its reading at the SI zero.
const UNITS = {
  length: ["mm", "in", INCH],
  force: ["N", "lbf", POUND],
  stress: ["MPa", "psi", POUND / INCH ** 2],
  torque: ["N·m", "lbf·ft", (POUND * 12 * INCH) / 1000],
  temperature: ["°C", "°F", 5 / 9, 32],
  area: ["mm²", "in²", INCH ** 2],
  second_moment: ["mm⁴", "in⁴", INCH ** 4],
  stiffness: ["N/mm", "lbf/in", POUND / INCH],
  resilience: ["mm/N", "in/lbf", INCH / POUND],
  expansion: ["1/K", "1/°F", 1.8],
  roughness: ["µm", "µm", 1],
};

export const unitOf = (dimension, system) => UNITS[dimension]?.[system === "us" ? 1 : 0];

function shortestWithin(tolerance, value) {
  if (Math.abs(value) <= tolerance) return 0;
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= tolerance) return rounded;
  }
}

/** To about six figures, and so that there and back gives what was typed. */
export function convert(value, dimension, from, to) {
  if (from === to) return value;
  const [, , size, zero = 0] = UNITS[dimension];
  const exact = to === "us" ? value / size + zero : (value - zero) * size;
  const tolerance = zero ? 1e-4 / (to === "us" ? size : 1) : 2 ** -19 * Math.abs(exact);
  return shortestWithin(tolerance, exact);
}

export const preferredUnits = () =>
  localStorage.getItem("boltcheck.units") === "us" ? "us" : "si";

let switches = 0;

export function unitSwitch(current, onChange) {
  const name = `units-${switches++}`;
  const option = (system) => {
    const onchange = () => {
      localStorage.setItem("boltcheck.units", system);
      onChange(system);
    };
    const input = h("input", {
      type: "radio",
      name,
      value: system,
      checked: system === current,
      onchange,
    });
    return h("label", input, h("span", system.toUpperCase()));
  };
  return h("div.switch", { role: "radiogroup", "aria-label": "Units" }, option("si"), option("us"));
}
