// The sections that describe a joint, at `at` in a request. The joint and pattern forms share them.

import { field } from "./fields.js";
import { alternatives, friction, rows, section, way } from "./groups.js";

const METHODS = [
  { value: "vdi2230", label: "VDI 2230" },
  { value: "shigley", label: "Shigley" },
];
const STANDARD = { placeholder: "Standard" };
const DEFAULT = { placeholder: "Default" };

export const EXAMPLE_JOINT = {
  method: "vdi2230",
  bolt: { thread: "M12x1.75", grade: "10.9", length: 65 },
  layers: [
    { material: "S355", thickness: 20 },
    { material: "S355", thickness: 20 },
  ],
  washers: true,
  outer_diameter: 60,
  tightening: { friction: 0.12, method: "torque_wrench" },
  interface: { friction: 0.15, roughness: 8 },
};

function boltSection(form, at, catalogue) {
  return section(form, "Bolt", `${at}/bolt`, [
    field(form, `${at}/bolt/thread`, "Thread", { options: catalogue.threads, other: "M13x1.5" }),
    field(form, `${at}/bolt/grade`, "Grade", { options: catalogue.grades }),
    field(form, `${at}/bolt/head`, "Head", DEFAULT),
    field(form, `${at}/bolt/length`, "Length", { placeholder: "To fit" }),
    field(form, `${at}/method`, "Method", { options: METHODS, ...DEFAULT }),
    field(form, `${at}/environment`, "Environment", DEFAULT),
  ]);
}

function partsSection(form, at, { materials }) {
  const layer = (row) => [
    field(form, `${row}/material`, "Material", { options: materials }),
    field(form, `${row}/thickness`, "Thickness"),
  ];
  const another = (layers) => ({ material: structuredClone(layers.at(-1)?.material) });
  const tapped = () => [
    field(form, `${at}/tapped/material`, "Tapped material", { options: materials }),
    field(form, `${at}/tapped/engagement`, "Engagement", { placeholder: "All" }),
  ];
  return [
    section(
      form,
      "Clamped parts, from the head down",
      `${at}/layers`,
      rows(form, `${at}/layers`, "layer", another, layer),
    ),
    section(form, "Seat and interface", `${at}/interface`, [
      alternatives(form, "mate", "Screwed into", [
        { label: "A nut", pointers: [] },
        { label: "A tapped part", pointers: [`${at}/tapped`], start: {}, fields: tapped },
      ]),
      field(form, `${at}/hole_diameter`, "Hole diameter", STANDARD),
      field(form, `${at}/outer_diameter`, "Width around bolt", DEFAULT),
      field(form, `${at}/interface/friction`, "Interface friction", { placeholder: "Not given" }),
      field(form, `${at}/interface/roughness`, "Roughness Rz", DEFAULT),
      field(form, `${at}/washers`, "Plain washers"),
    ]),
  ];
}

function tighteningSection(form, joint, catalogue) {
  const at = `${joint}/tightening`;
  return section(form, "Tightening", at, [
    alternatives(form, "load", "Tightened to", [
      way(form, `${at}/utilisation`, "Share of yield", DEFAULT),
      way(form, `${at}/torque`, "Torque", DEFAULT),
      way(form, `${at}/preload`, "Greatest preload", DEFAULT),
      way(form, `${at}/proof_fraction`, "Share of proof load", DEFAULT),
    ]),
    field(form, `${at}/method`, "Tool", DEFAULT),
    friction(form, at, catalogue.frictions, "lowest"),
    field(form, `${at}/factor`, "Scatter, max / min", { placeholder: "The tool's" }),
  ]);
}

export const jointSections = (form, at, catalogue) => [
  boltSection(form, at, catalogue),
  partsSection(form, at, catalogue),
  tighteningSection(form, at, catalogue),
];
