// Tables that scroll within their own frame, and grow a page at a time.

import { button, h } from "./dom.js";

/**
 * A column is `{title, cell(row), numeric, wide}`. At phone width a `stacked` table shows each row
 * as a card, in which a `wide` cell has a line to itself and a `plain` one needs no title.
 */
export function table(
  label,
  columns,
  rows,
  { stacked = false, page = 100, rowClass = () => null } = {},
) {
  const kind = (column) => (column.numeric ? "numeric" : column.wide ? "wide" : null);
  const cell = (column, row) => {
    const name =
      typeof column.title === "string" && !column.wide && !column.plain ? column.title : null;
    return h("td", { class: kind(column), "data-label": name }, column.cell(row));
  };
  const body = h("tbody");
  const more = button("", showMore, { class: "more" });
  function showMore() {
    const next = rows.slice(body.rows.length, body.rows.length + page);
    body.append(
      ...next.map((row) =>
        h(
          "tr",
          { class: rowClass(row) },
          columns.map((c) => cell(c, row)),
        ),
      ),
    );
    more.textContent = `Show more (${rows.length - body.rows.length} left)`;
    more.hidden = body.rows.length === rows.length;
  }
  showMore();
  const head = h(
    "thead",
    h(
      "tr",
      columns.map((c) => h("th", { scope: "col", class: kind(c) }, c.title)),
    ),
  );
  const grid = h("table", { class: stacked && "stacked", "aria-label": label }, head, body);
  return h("div", h("div.scroll", grid), more);
}

/** A column's title over its unit. */
export const withUnit = (title, unit) => [title, unit && h("span.unit", unit)];
