// The pattern check's form: where the bolts are, the loads on all of them, and each one's joint.

import { field } from "../form/fields.js";
import { alternatives, referenceSection, rows, section } from "../form/groups.js";
import { EXAMPLE_JOINT, jointSections } from "../form/joint.js";
import { suggestButtons } from "../form/suggest.js";
import { calculator } from "./calculator.js";

const ZERO = { placeholder: "0" };

function placesSection(form) {
  const fields = (at, labels, settings) =>
    Object.entries(labels).map(([name, label]) => field(form, `${at}/${name}`, label, settings));
  const grid = () =>
    fields("/grid", {
      columns: "Columns",
      rows: "Rows",
      spacing_x: "Spacing in x",
      spacing_y: "Spacing in y",
    });
  const circle = () => [
    fields("/circle", { count: "Bolts", diameter: "Circle diameter" }),
    fields("/circle", { start_angle: "First at, degrees" }, ZERO),
  ];
  const listed = () =>
    rows(
      form,
      "/bolts",
      "bolt",
      () => ({}),
      (at) => fields(at, { x: "x", y: "y" }),
    );
  return section(form, "Places of the bolts", "/bolts", [
    alternatives(form, "places", "Laid out as", [
      { label: "A grid", pointers: ["/grid"], start: {}, fields: grid },
      { label: "A circle", pointers: ["/circle"], start: {}, fields: circle },
      { label: "Coordinates", pointers: ["/bolts"], start: [{}], fields: listed },
    ]),
    field(form, "/prying_factor", "Prying factor", { placeholder: "None" }),
  ]);
}

function loadsSection(form) {
  const fields = (at) => [
    field(form, `${at}/fx`, "Fx", ZERO),
    field(form, `${at}/fy`, "Fy", ZERO),
    field(form, `${at}/fz`, "Fz, pulling +", ZERO),
    field(form, `${at}/mx`, "Mx", ZERO),
    field(form, `${at}/my`, "My", ZERO),
    field(form, `${at}/mz`, "Mz", ZERO),
    field(form, `${at}/name`, "Name"),
    field(form, `${at}/temperature`, "Temperature", { placeholder: "Room" }),
    field(form, `${at}/second_state`, "Cyclic, from no load or a second state", { ticked: {} }),
  ];
  const another = (cases) => ({ name: `case ${cases.length + 1}` });
  return section(
    form,
    "Loads on the whole pattern",
    "/load_cases",
    rows(form, "/load_cases", "load case", another, fields),
  );
}

const DESIGN = {
  kind: "pattern",
  title: "Pattern check",
  roomy: true,
  introduction: [
    "Several equal bolts under one set of loads, each given the whole joint check.",
    "The plate is taken as rigid, z runs along the bolts, and loads act at their centroid.",
    "Another point, or the second state of a cycle, goes under further inputs.",
  ],
  example: {
    grid: { columns: 2, rows: 2, spacing_x: 100, spacing_y: 60 },
    load_cases: [{ name: "bracket", fy: -4000, fz: 12000, mx: 400, mz: -150 }],
    joint: EXAMPLE_JOINT,
  },
  layout: (form, catalogue) => [
    placesSection(form),
    loadsSection(form),
    jointSections(form, "/joint", catalogue),
    referenceSection(form),
  ],
  buttons: suggestButtons,
};

export const patternView = (start) => calculator(DESIGN, start);
