// A recorded check of any kind: the verdict first, then what it rests on.

import { disclosure, h } from "../dom.js";
import { counted, pathText, quantity, spaced, timeText } from "../format.js";
import { table } from "../table.js";
import { charts } from "./charts.js";
import { criteriaTable } from "./criteria.js";
import { downloadBar, reportFiles } from "./downloads.js";
import { figureTables, inputsTable } from "./figures.js";
import { GLANCES } from "./glance.js";
import { facts, part, standing, verdictBanner } from "./status.js";

function qualifier({ criteria, warnings }) {
  const unchecked = criteria.filter(({ status }) => status === "not_checked").length;
  const notes = [
    unchecked && `${unchecked} not checked`,
    warnings.length && counted(warnings.length, "warning"),
  ];
  return notes.filter(Boolean).join(" · ");
}

function assumptionsTable(assumptions) {
  const value = (a) => (typeof a.value === "number" ? quantity(a.value, a.unit) : spaced(a.value));
  const columns = [
    { title: "Not given", cell: (a) => h("span.name", pathText(a.field.split("."))) },
    { title: "Taken as", cell: value },
    { title: "Source", cell: (a) => h("span.muted", a.source) },
  ];
  return table("Assumptions", columns, assumptions);
}

function recordFacts({ id, created_at: made, caller, batch_id: batch, audit }) {
  return facts([
    ["Record", h("code", id)],
    ["Made", timeText(made) + (caller ? ` by ${caller}` : "")],
    ["Parts list", batch && h("a", { href: `#/batches/${batch}` }, batch)],
    ["Versions", `Engine ${audit.engine_version}, catalogue revision ${audit.catalogue_revision}`],
    [`Hash no. ${audit.sequence}`, h("code", audit.hash)],
  ]);
}

/** `alone` is for the permanent link, where no form beside it shows the inputs. */
export function checkView(check, request, spec, { alone = false, note } = {}) {
  const { id, kind, warnings, assumptions } = check;
  const [glance, shape] = [GLANCES[kind], spec.results(kind)];
  const link = alone
    ? h("a.button.primary", { href: `#/reopen/${id}` }, "Reopen as a new check")
    : h("a.button", { href: `#/checks/${id}` }, "Permanent link");
  return h(
    "article.check",
    { class: kind },
    note && h("p.muted", note),
    verdictBanner(standing(check), check.summary, qualifier(check), glance?.title?.(check)),
    glance?.lead?.(check),
    downloadBar(reportFiles(`/v1/checks/${id}`, id), link),
    part(glance?.criteriaTitle?.(check) ?? "Criteria", criteriaTable(check)),
    warnings.length > 0 &&
      part(
        "Warnings",
        h(
          "ul.warnings",
          warnings.map(({ message }) => h("li", message)),
        ),
      ),
    glance?.detail?.(check, shape),
    assumptions.length > 0 && part("Assumptions", h("div.dense", assumptionsTable(assumptions))),
    part("Charts", charts(id)),
    disclosure("Inputs", () => h("div.dense", inputsTable(request, spec.request(kind))), alone),
    disclosure(
      "All figures",
      () => h("div.dense", figureTables("All figures", check.results, shape, check.units)),
      !glance,
    ),
    recordFacts(check),
  );
}
