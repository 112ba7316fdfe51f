// A checked list: one verdict, its rows with failures first, and how the file was read.

import { button, disclosure, fill, h, problemNotice } from "../dom.js";
import { leaves, pathOf } from "../form/draft.js";
import { factorText, pathText, requiredText, spaced, timeText, words } from "../format.js";
import { get, query } from "../service/api.js";
import { table } from "../table.js";
import { comparison } from "./changes.js";
import { downloadBar, reportFiles } from "./downloads.js";
import { badge, facts, part, standing, verdictBanner } from "./status.js";

const STATUSES = ["fail", "invalid", "incomplete", "pass", "skipped"];
const TABLES = { checks: "A sheet of checks", parts: "A parts list", forces: "FE bolt forces" };

function errorText(row, { row: at, column, pointer, detail }) {
  const place = [
    at !== row.row && `Row ${at}`,
    column ? `Column “${column}”` : pathText(pathOf(pointer)),
  ];
  const where = place.filter(Boolean).join(", ");
  return h("p", where && h("b", `${where}: `), detail);
}

function finding(row) {
  const {
    errors,
    check_id: id,
    governing,
    load_case: loadCase,
    hint,
    not_checked: unchecked,
    warnings,
  } = row;
  const rated =
    id && governing && `${words(governing)} governs${loadCase ? ` in “${loadCase}”` : ""}.`;
  return [
    errors.length
      ? errors.map((error) => errorText(row, error))
      : h("p", rated || row.summary, hint && ` ${hint}`),
    unchecked.length > 0 && h("p.caution", `Not checked: ${spaced(unchecked.join(", "))}.`),
    warnings.map(({ message }) => h("p.source", `Warning: ${message}`)),
  ];
}

function partCell({ part: name, thread, grade, check_id: id }) {
  const title = id ? h("a", { href: `#/checks/${id}` }, name ?? "Open") : name;
  return [title, thread && h("p.source.nowrap", [thread, grade].filter(Boolean).join(", "))];
}

const factorCell = ({ safety_factor: factor, required }) =>
  factor != null && [
    h("b", factorText(factor, required)),
    h("p.source", `needs ${requiredText(required)}`),
  ];

const COLUMNS = [
  { title: "Row", numeric: true, cell: (row) => row.row },
  { title: "Status", cell: (row) => badge(standing(row)) },
  { title: "Part", cell: partCell },
  { title: "Factor", numeric: true, cell: factorCell },
  { title: "Finding", wide: true, cell: finding },
];

/** One page of the API holds 10,000 rows. A longer batch is asked for its rows by status. */
async function rowsOf(batch, statuses) {
  const asked = new Set(statuses.map((status) => (status === "incomplete" ? "pass" : status)));
  const pageOf = (status) => get(`/v1/batches/${batch.id}${query({ status })}`);
  const pages = batch.next_cursor == null ? [batch] : await Promise.all([...asked].map(pageOf));
  const rows = pages.flatMap((page) => page.rows);
  return statuses.flatMap((status) => rows.filter((row) => standing(row) === status));
}

function rowsPart(batch) {
  const listed = h("div");
  const incomplete = batch.rows_inconclusive;
  const counts = { ...batch.counts, incomplete, pass: batch.counts.pass - incomplete };
  const countOf = (statuses) => statuses.reduce((sum, status) => sum + counts[status], 0);
  const tab = (label, statuses) => {
    const control = button(`${label} ${countOf(statuses)}`, async () => {
      for (const other of tabs) other.ariaPressed = other === control;
      const rows = await rowsOf(batch, statuses).catch((error) => error);
      if (control.ariaPressed !== "true") return;
      if (rows instanceof Error) return fill(listed, problemNotice(rows));
      const cut =
        rows.length < countOf(statuses) &&
        h("p.notice", `${rows.length} of these rows are listed here. The CSV has all.`);
      fill(listed, cut, table("Rows", COLUMNS, rows, { stacked: true, rowClass: standing }));
    });
    return control;
  };
  const present = STATUSES.filter((status) => counts[status]);
  const tabs = [tab("All", present), ...present.map((status) => tab(words(status), [status]))];
  tabs[0].click();
  return part(
    "Rows, failures first",
    h("div.buttons.small.tabs", { role: "group", "aria-label": "Rows to show" }, tabs),
    listed,
  );
}

function layoutPart(layout) {
  const columns = [
    { title: "Column", cell: (c) => c.letter },
    { title: "Header", cell: (c) => c.header },
    { title: "Read as", cell: (c) => (c.field ? words(c.field) : h("span.caution", "Ignored")) },
    { title: "Unit", cell: (c) => c.unit },
    { title: "Note", cell: (c) => c.note },
  ];
  const sheet = layout.sheet ? ` of sheet “${layout.sheet}”` : "";
  const read = h(
    "p",
    `${TABLES[layout.table]}, with its headers in row ${layout.header_row}${sheet}.`,
  );
  return part(
    "How the file was read",
    read,
    h("div.dense", table("Columns", columns, layout.columns)),
  );
}

/** What the reader must know before trusting the rows. */
function cautions(layout) {
  const ignored =
    layout?.ignored_columns.length > 0 &&
    `Columns that were not read: ${layout.ignored_columns.join(", ")}.`;
  const all = [...(layout?.warnings ?? []).map(({ message }) => message), ignored].filter(Boolean);
  return (
    all.length > 0 &&
    h(
      "ul.warnings",
      all.map((message) => h("li", message)),
    )
  );
}

export function batchView(batch, { alone = false } = {}) {
  const { id, layout } = batch;
  const path = `/v1/batches/${id}`;
  const files = [
    ...reportFiles(path, id),
    ["CSV", `${path}/results?format=csv`, `boltcheck-${id}.csv`],
  ];
  const defaults = leaves(batch.defaults).map(([pointer, value]) => [
    pathText(pathOf(pointer)),
    String(value),
  ]);
  return h(
    "article.check",
    verdictBanner(
      batch.verdict,
      batch.summary.replace(/^\w+: /, ""),
      batch.rows_partly_checked > 0 && `${batch.rows_partly_checked} partly checked`,
    ),
    cautions(layout),
    downloadBar(files, !alone && h("a.button", { href: `#/batches/${id}` }, "Permanent link")),
    rowsPart(batch),
    layout && layoutPart(layout),
    comparison(id),
    defaults.length > 0 && disclosure("Defaults", () => facts(defaults)),
    facts([
      ["Record", h("code", id)],
      ["Made", `${timeText(batch.created_at)} by ${batch.caller}`],
      ["File", batch.filename],
      ["Its SHA-256", h("code", batch.sha256)],
      [
        "Versions",
        `Engine ${batch.engine_version}, catalogue revision ${batch.catalogue_revision}`,
      ],
    ]),
  );
}
