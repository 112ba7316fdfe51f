"""A table whose columns share the page by how much they hold."""

from collections.abc import Mapping, Sequence

from boltcheck.reports.document import Align, Column, Table, Text, text

MOST_COLUMNS = 8
# In characters.
_NARROWEST, _WRAPS, _WIDEST, _PAGE = 6, 15, 50, 96


def _length(cell: Text) -> int:
    return sum(len(span.text) for span in cell)


def numbered_table(
    heads: Sequence[tuple[Text, Align]], rows: Mapping[int, Sequence[Text]]
) -> Table:
    """`rows` are by their place in the list, counted from 0."""
    wanted = []
    for place, (head, _) in enumerate(heads):
        longest_word = max((len(word) for span in head for word in span.text.split()), default=0)
        cells = (_length(row[place]) for row in rows.values())
        wanted.append(2 + max(_NARROWEST, longest_word + 1, *cells))
    # Long text wraps, so it gives way to the columns that cannot.
    widest = _WIDEST
    while widest > _WRAPS and sum(min(share, widest) for share in wanted) > _PAGE:
        widest -= 1
    columns = [Column(text("No."), "right")]
    columns += [
        Column(*head, min(share, widest)) for head, share in zip(heads, wanted, strict=True)
    ]
    width = min(100, 12 + round(1.4 * sum(column.share for column in columns)))
    return Table(columns, [[text(str(place + 1)), *row] for place, row in rows.items()], width)
