// A check at its permanent link, and the way from there back to a form.

import { h } from "../dom.js";
import { timeText, words } from "../format.js";
import { checkView, facts } from "../result/check.js";
import { get } from "../service/api.js";
import { loadSpec } from "../service/spec.js";

export function loadRecord(id) {
  if (!/^[\da-f-]{36}$/i.test(id)) throw new Error("This link is cut short or mistyped: it holds no check's id.");
  return get(`/v1/checks/${id}/record`);
}

export async function recordView(id) {
  const [record, spec] = await Promise.all([loadRecord(id), loadSpec()]);
  const title = `${words(record.kind)} check`;
  const reference = Object.entries(record.reference).map(([name, value]) => [words(name), value]);
  const element = h(
    "div.sheet.narrow",
    h("div.heading", h("h1", title), h("span.muted", `Recorded ${timeText(record.created_at)}`)),
    reference.length > 0 && h("div.reference", facts(reference)),
    checkView(record, record.request, spec, { alone: true }),
  );
  return { title, element };
}
