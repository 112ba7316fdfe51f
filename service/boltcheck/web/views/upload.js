// A parts list, a sheet of checks or FE forces: the drop zone, and what the file leaves unsaid.

import { disclosure, fill, h, problemNotice } from "../dom.js";
import { field } from "../form/fields.js";
import { Form } from "../form/form.js";
import { optionalSection, rows, section } from "../form/groups.js";
import { timeText } from "../format.js";
import { batchView } from "../result/batch.js";
import { downloadBar } from "../result/downloads.js";
import { inputsTable } from "../result/figures.js";
import { ResultPanel } from "../result/panel.js";
import { badge } from "../result/status.js";
import { formView } from "../router.js";
import { get, post } from "../service/api.js";
import { loadCatalogue } from "../service/catalogue.js";
import { loadSpec } from "../service/spec.js";
import { table } from "../table.js";
import { workbench } from "./calculator.js";

const TEXT = { type: "string" };
const SCHEMA = {
  properties: {
    defaults: { $ref: "BoltRequest" },
    options: { $ref: "TableOptions" },
    mapping: { items: { properties: { header: TEXT, field: TEXT } } },
    withJoint: { type: "boolean" },
  },
};
const NONE = { placeholder: "None" };
const DETECT = { placeholder: "Detect" };
const choices = (labels) => ({
  options: Object.entries(labels).map(([value, label]) => ({ value, label })),
});

function defaultsSection(form, { grades }) {
  return section(form, "Where a row does not say", "/defaults", [
    field(form, "/defaults/grade", "Grade", { options: grades, ...NONE }),
    field(form, "/defaults/proof_fraction", "Share of proof load", NONE),
    field(form, "/defaults/friction", "Friction µ", { placeholder: "Default" }),
    field(form, "/defaults/required_safety_factor", "Factor on yield", { placeholder: "Default" }),
    field(form, "/defaults/units", "Numbers without a unit", {
      ...choices({ si: "SI: mm, N, N·m", us: "US: in, lbf, lbf·ft" }),
      placeholder: "Not stated",
      wide: true,
    }),
  ]);
}

function jointSection(form, joint, spec) {
  const meaning = choices({
    external: "External loads",
    includes_preload: "Bolt forces, preload included",
  });
  const units = joint.units.toUpperCase();
  if (form.draft.units !== joint.units) {
    form.draft.remove("/options/model_preload");
    form.draft.set("/units", joint.units);
  }
  return section(form, "The joint, and its forces", "/defaults", [
    h(
      "p.hint.wide",
      "Each row is checked against the ",
      h("a", { href: "#/joint" }, "joint form"),
      ` as it stands. Numbers without a unit are ${units}, as there.`,
    ),
    h(
      "div.wide.dense",
      disclosure("Its inputs", () => inputsTable(joint, spec.request("joint"))),
    ),
    field(form, "/options/axial_force", "The table's axial forces are", { ...meaning, wide: true }),
    field(form, "/options/model_preload", "Preload in the FE model, if included", {
      number: true,
      dimension: "force",
      wide: true,
    }),
  ]);
}

function readingSections(form) {
  const pair = (at) => [
    field(form, `${at}/header`, "Header or letter"),
    field(form, `${at}/field`, "Is", { placeholder: "preload [kN]" }),
  ];
  const mapping = rows(form, "/mapping", "column", () => ({}), pair, 0);
  return [
    optionalSection(form, "Reference", [
      ["/defaults/reference/assembly", "Assembly"],
      ["/defaults/reference/revision", "Revision"],
    ]),
    optionalSection(form, "How to read the file", [
      [
        "/options/table",
        "Kind of table",
        { ...choices({ checks: "Checks", parts: "Parts list", forces: "FE forces" }), ...DETECT },
      ],
      ["/options/sheet", "Sheet", DETECT],
      ["/options/header_row", "Header row", DETECT],
      [
        "/options/decimal_mark",
        "Decimal mark",
        { ...choices({ ".": "Point", ",": "Comma" }), ...DETECT },
      ],
      ["/options/encoding", "Encoding", DETECT],
    ]),
    h(
      "details",
      { open: form.draft.has("/mapping") },
      h("summary", "Name columns yourself"),
      mapping,
    ),
  ];
}

/** The upload's form fields. Inputs that are out of sight are not sent. */
function settingsOf(draft, joint) {
  const { defaults = {}, options = {}, mapping = [], withJoint } = JSON.parse(draft.json);
  const { axial_force: _, model_preload: __, ...reading } = options;
  const columns = Object.fromEntries(
    mapping.filter((m) => m.header || m.field).map((m) => [m.header ?? "", m.field ?? ""]),
  );
  if (!withJoint) return { defaults, columns, ...reading };
  return {
    defaults: { ...joint, kind: "joint", reference: defaults.reference },
    columns,
    ...options,
  };
}

function dropZone(onFile) {
  const name = h("b", "Drop a file here, or choose one");
  const take = (file) => {
    if (!file) return;
    name.textContent = file.name;
    onFile(file);
  };
  const onchange = () => {
    take(input.files[0]);
    input.value = ""; // So that the same file, once mended, can be chosen again.
  };
  const input = h("input", {
    type: "file",
    accept: ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.json",
    "aria-label": "File to check",
    title: "",
    onchange,
  });
  const zone = h("label.drop", name, h("span.hint", "CSV, TSV, XLSX, XLS or ODS"), input);
  /** A drop anywhere on `area` counts: one beside the zone would leave the page. */
  const listenOn = (area) => {
    for (const type of ["dragover", "dragleave", "drop"]) {
      area.addEventListener(type, (event) => {
        if (!event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        zone.classList.toggle("over", type === "dragover");
        if (type === "drop") take(event.dataTransfer.files[0]);
      });
    }
  };
  return { zone, listenOn };
}

async function drawRecent(holder) {
  const columns = [
    {
      title: "Made",
      cell: (b) => h("a.nowrap", { href: `#/batches/${b.id}` }, timeText(b.created_at)),
    },
    { title: "Verdict", cell: (b) => badge(b.verdict) },
    { title: "File", cell: (b) => b.filename },
  ];
  try {
    const { items } = await get("/v1/batches?limit=10");
    fill(
      holder,
      items.length > 0 && [
        h("h3", "Latest lists"),
        table("Latest lists", columns, items, { stacked: true }),
      ],
    );
  } catch (error) {
    fill(holder, problemNotice(error));
  }
}

export async function uploadView() {
  const [spec, catalogue] = await Promise.all([loadSpec(), loadCatalogue()]);
  const jointNow = async () => (await formView("joint")).form.draft.json;
  let joint = await jointNow();
  let file = null;
  let uploads = 0;
  const recent = h("div.part.recent");
  const panel = new ResultPanel(
    () => JSON.stringify([uploads, settingsOf(form.draft, JSON.parse(joint))]),
    h(
      "p",
      "Every bolt of a CAD parts list, a sheet of checks or a table of FE forces, with one verdict.",
    ),
    h("p", "Each checked row gets its own record. A list never passes with a row unread."),
    recent,
  );
  const layout = (drawn) => [
    field(drawn, "/withJoint", "Rows are loads on one joint (FE forces)", { redraws: true }),
    drawn.draft.get("/withJoint")
      ? jointSection(drawn, JSON.parse(joint), spec)
      : defaultsSection(drawn, catalogue),
    readingSections(drawn),
  ];
  const form = new Form({
    request: {},
    shape: spec.shape(SCHEMA),
    layout,
    onChange: () => panel.inputsChanged(),
    complete: true,
  });

  async function upload() {
    if (!file) throw new Error("Choose a file first.");
    const body = new FormData();
    const content = await file.arrayBuffer().catch(() => {
      throw new Error("The file has changed or moved since it was chosen. Choose it again.");
    });
    for (const [name, value] of Object.entries(settingsOf(form.draft, JSON.parse(joint)))) {
      body.set(name, typeof value === "string" ? value : JSON.stringify(value));
    }
    body.set("file", new Blob([content]), file.name);
    return batchView(await post("/v1/batches", body));
  }
  const relocate = ({ pointer, detail }) => ({
    detail,
    pointer: form.binds(`/options${pointer}`) ? `/options${pointer}` : pointer,
  });
  const onSubmit = () => {
    form.clearErrors();
    panel.run(upload, (errors) => {
      // The file turned out to hold FE forces, and only their section has the field asked for.
      if (errors.some(({ pointer }) => pointer === "/axial_force"))
        form.change((draft) => draft.set("/withJoint", true));
      form.showErrors(errors.map(relocate));
    });
  };
  const { zone, listenOn } = dropZone((chosen) => {
    [file, uploads] = [chosen, uploads + 1];
    onSubmit();
  });
  const template = downloadBar([
    ["Empty template", "/v1/batch-template", "boltcheck-template.xlsx"],
  ]);
  const element = workbench({
    title: "Parts list",
    tools: template,
    inputs: h("div.sections", zone, form.element),
    buttons: h("button.primary", "Check list"),
    onSubmit,
    panel,
  });
  listenOn(element);

  async function onShown() {
    if (recent.isConnected) drawRecent(recent);
    const before = joint;
    joint = await jointNow();
    if (joint !== before && form.draft.get("/withJoint")) form.change(() => {});
  }
  return { title: "Parts list", element, onShown };
}
