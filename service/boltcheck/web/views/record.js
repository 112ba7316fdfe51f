// A check or a batch at its permanent link.

import { h } from "../dom.js";
import { timeText, words } from "../format.js";
import { batchView } from "../result/batch.js";
import { checkView } from "../result/check.js";
import { facts } from "../result/status.js";
import { get } from "../service/api.js";
import { loadSpec } from "../service/spec.js";

function checked(id) {
  if (!/^[\da-f-]{36}$/i.test(id))
    throw new Error("This link is cut short or mistyped: it holds no record's id.");
  return id;
}

export const loadRecord = (id) => get(`/v1/checks/${checked(id)}/record`);

const heading = (title, { created_at: made }) =>
  h("div.heading", h("h1", title), h("span.muted", `Recorded ${timeText(made)}`));

export async function batchRecordView(id) {
  const batch = await get(`/v1/batches/${checked(id)}`);
  if (!batch.rows) throw new Error("This list is still being checked.");
  const title = batch.filename ?? "List of checks";
  return {
    title,
    element: h("div.sheet", heading(title, batch), batchView(batch, { alone: true })),
  };
}

export async function recordView(id) {
  const [record, spec] = await Promise.all([loadRecord(id), loadSpec()]);
  const title = `${words(record.kind)} check`;
  const reference = Object.entries(record.reference).map(([name, value]) => [words(name), value]);
  const element = h(
    "div.sheet.narrow",
    heading(title, record),
    reference.length > 0 && h("div.reference", facts(reference)),
    checkView(record, record.request, spec, { alone: true }),
  );
  return { title, element };
}
