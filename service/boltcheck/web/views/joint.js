// The joint check's form.

import { field } from "../form/fields.js";
import { referenceSection, rows, section } from "../form/groups.js";
import { EXAMPLE_JOINT, jointSections } from "../form/joint.js";
import { suggestButtons } from "../form/suggest.js";
import { calculator } from "./calculator.js";

function loadCases(form) {
  const fields = (at) => [
    field(form, `${at}/name`, "Name"),
    field(form, `${at}/axial`, "Axial, tension +", { placeholder: "0" }),
    field(form, `${at}/axial_min`, "Cycling down to", { placeholder: "Static" }),
    field(form, `${at}/shear`, "Shear", { placeholder: "0" }),
    field(form, `${at}/temperature`, "Temperature", { placeholder: "Room" }),
  ];
  const another = (cases) => ({ name: `case ${cases.length + 1}` });
  return section(
    form,
    "External loads on this bolt",
    "/load_cases",
    rows(form, "/load_cases", "load case", another, fields),
  );
}

const DESIGN = {
  kind: "joint",
  title: "Joint check",
  roomy: true,
  introduction: [
    "One bolt, the parts that it clamps and their working loads, by VDI 2230 or Shigley.",
    "The result covers yield, opening, slip, fatigue, stripping and surface pressure.",
    "It gives the torques between which the joint holds, and each default with its source.",
  ],
  example: {
    ...EXAMPLE_JOINT,
    load_cases: [{ name: "lift", axial: 10000, axial_min: 0, shear: 1500 }],
  },
  layout: (form, catalogue) => [
    loadCases(form),
    jointSections(form, "", catalogue),
    referenceSection(form),
  ],
  buttons: suggestButtons,
  sweeps: true,
};

export const jointView = (start) => calculator(DESIGN, start);
