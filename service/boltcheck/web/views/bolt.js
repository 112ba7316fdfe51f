// The bolt check's form.

import { field } from "../form/fields.js";
import {
  alternatives,
  friction,
  optionalSection,
  referenceSection,
  section,
  way,
} from "../form/groups.js";
import { calculator } from "./calculator.js";

const preloadWays = (form) => [
  way(form, "/preload", "Preload"),
  way(form, "/torque", "Torque"),
  way(form, "/proof_fraction", "Share of proof load", { placeholder: "Such as 0.75" }),
];

const layout = (form, catalogue) => [
  section(form, "Bolt", null, [
    field(form, "/thread", "Thread", { options: catalogue.threads, other: "M13x1.5" }),
    field(form, "/grade", "Grade", { options: catalogue.grades }),
  ]),
  section(form, "Tightening", null, [
    alternatives(form, "load", "Tightened to", preloadWays(form)),
    friction(form, "", catalogue.frictions, "typical"),
  ]),
  section(form, "Requirements", null, [
    field(form, "/required_safety_factor", "Factor on yield", { placeholder: "Default" }),
    field(form, "/required_preload", "Required preload", { placeholder: "Not checked" }),
  ]),
  optionalSection(form, "Head, hole and strength basis", [
    ["/head", "Head", { placeholder: "Default" }],
    ["/strength_basis", "Strength basis", { placeholder: "Default" }],
    ["/bearing_diameter", "Bearing diameter", { placeholder: "Standard" }],
    ["/hole_diameter", "Hole diameter", { placeholder: "Standard" }],
  ]),
  referenceSection(form),
];

const DESIGN = {
  kind: "bolt",
  title: "Bolt check",
  introduction: [
    "One bolt at its preload: stress, safety factor and tightening torque.",
    "A value may carry its own unit, such as 45 kN or 80 lbf·in.",
    "For slip, opening, fatigue and stripping under working loads, check the whole joint.",
  ],
  example: {
    thread: "M12x1.75",
    grade: "10.9",
    preload: 45000,
    friction: 0.15,
    required_safety_factor: 1.5,
  },
  layout,
  sweeps: true,
};

export const boltView = (start) => calculator(DESIGN, start);
