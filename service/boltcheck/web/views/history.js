// The recorded checks, newest first. The search is kept in the address, so it can be shared.

import { button, fill, h, problemNotice } from "../dom.js";
import { labelled, select } from "../form/fields.js";
import { counted, timeText, words } from "../format.js";
import { badge, standing } from "../result/status.js";
import { get, query } from "../service/api.js";
import { loadSpec } from "../service/spec.js";
import { table } from "../table.js";

const partOf = ({ part_number: part, revision, assembly }) => [
  part && h("b", part),
  revision && h("span.muted", ` rev. ${revision}`),
  assembly && h("p.source", assembly),
];

const COLUMNS = [
  {
    title: "Made",
    plain: true,
    cell: (c) => h("a.nowrap", { href: `#/checks/${c.id}` }, timeText(c.created_at)),
  },
  { title: "Verdict", plain: true, cell: (c) => badge(standing(c)) },
  { title: "Kind", plain: true, cell: (c) => words(c.kind) },
  { title: "Part", plain: true, cell: partOf },
  { title: "Grade", plain: true, cell: (c) => c.grade && h("span.nowrap", c.grade) },
  { title: "Summary", wide: true, cell: (c) => c.summary },
  { title: "By", plain: true, cell: (c) => h("span.muted", c.caller) },
  {
    title: h("span.unseen", "Action"),
    cell: (c) => h("a", { href: `#/reopen/${c.id}` }, "Reopen"),
  },
];

const VERDICTS = {
  pass: { verdict: "pass", conclusive: "true" },
  incomplete: { conclusive: "false" },
  fail: { verdict: "fail" },
};

/** The start of a day in the reader's time zone, `later` days on. */
function midnight(day, later) {
  const moment = new Date(`${day}T00:00`);
  moment.setDate(moment.getDate() + later);
  return day && moment.toJSON();
}

function searchForm(given, kinds, onSearch) {
  const text = (name, label, type = "text") =>
    labelled(
      label,
      h("input", { id: `search-${name}`, name, type, value: given.get(name), autocomplete: "off" }),
    );
  const list = (name, label, values) => {
    const options = [
      { value: "", label: "Any" },
      ...values.map((value) => ({ value, label: words(value) })),
    ];
    const control = select(`search-${name}`, options, given.get(name) ?? "", onSearch);
    control.name = name;
    return labelled(label, control);
  };
  const onsubmit = (event) => {
    event.preventDefault();
    onSearch();
  };
  return h(
    "form.filters",
    { role: "search", onsubmit },
    [
      text("part_number", "Part number"),
      text("revision", "Revision"),
      text("assembly", "Assembly"),
      text("grade", "Grade"),
    ],
    [list("kind", "Kind", kinds), list("verdict", "Verdict", Object.keys(VERDICTS))],
    [text("from", "From", "date"), text("to", "To", "date")],
    h("button.primary", "Search"),
  );
}

export async function historyView(_, given) {
  const found = h("div", { "aria-live": "polite" });
  const form = searchForm(given, (await loadSpec()).kinds, search);
  let latest = 0;

  async function load(filters, earlier = [], cursor = null) {
    const turn = ++latest;
    const { from, to, verdict, ...exact } = filters;
    const times = { since: midnight(from, 0), until: midnight(to, 1) };
    const parameters = { ...exact, ...VERDICTS[verdict], ...times, cursor };
    const page = await get(`/v1/checks${query(parameters)}`).catch((error) => ({ error }));
    if (turn !== latest) return;
    if (page.error) return fill(found, problemNotice(page.error, search));
    const checks = [...earlier, ...page.items];
    const none = query(filters)
      ? "No check matches. Names must match in full, and in case."
      : "No check has been made yet.";
    if (!checks.length) return fill(found, h("p.placeholder", none));
    const older =
      page.next_cursor &&
      button("Show older checks", () => load(filters, checks, page.next_cursor), { class: "more" });
    fill(
      found,
      table("Checks", COLUMNS, checks, { stacked: true, page: Infinity }),
      older || h("p.hint", counted(checks.length, "check")),
    );
    if (cursor) found.querySelectorAll("tbody tr")[earlier.length]?.querySelector("a").focus();
  }

  const typed = () =>
    Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()]));

  function search() {
    history.replaceState(null, "", `#/history${query(typed())}`);
    return load(typed());
  }

  await load(typed());
  return {
    title: "History",
    element: h("div.sheet", h("div.heading", h("h1", "History")), form, found),
  };
}
