"""A table whose columns share the page by how much they hold."""

from collections.abc import Mapping, Sequence

from boltcheck.reports.document import Align, Column, Table, Text, text

MOST_COLUMNS = 8
_NARROWEST, _WIDEST = 6, 48


def _length(cell: Text) -> int:
    return sum(len(span.text) for span in cell)


def numbered_table(
    heads: Sequence[tuple[Text, Align]], rows: Mapping[int, Sequence[Text]]
) -> Table:
    """`rows` are by their place in the list, counted from 0."""
    columns = [Column(text("No."), "right")]
    for place, (head, align) in enumerate(heads):
        longest_word = max((len(word) for span in head for word in span.text.split()), default=0)
        longest = max(_NARROWEST, longest_word + 1, *(_length(row[place]) for row in rows.values()))
        columns.append(Column(head, align, min(longest, _WIDEST) + 2))
    width = min(100, 12 + round(1.4 * sum(column.share for column in columns)))
    return Table(columns, [[text(str(place + 1)), *row] for place, row in rows.items()], width)
