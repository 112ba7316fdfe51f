// Lays out the blocks of document.py. Strings are only ever shown, never evaluated.
#let report = json(bytes(sys.inputs.report))

#let (ink, quiet, rule, accent) = ("#1b2430", "#566170", "#d0d6de", "#1f4e79").map(rgb)
#let tones = (pass: rgb("#17663a"), fail: rgb("#b3261e"), open: rgb("#805400"))
#let small(body) = text(size: 8.5pt, fill: quiet, weight: "regular", body)
#let code(body) = text(font: "DejaVu Sans Mono", size: 7.8pt, body)

// A long run without a space may break anywhere, so that it stays within its cell.
#let loose(content) = {
  show regex("[^\s]{26,}"): run => run.text.clusters().map(box).join()
  content
}

#let rich(spans) = for span in spans {
  let style = span.style
  if style == "figure" { box(span.text) }
  else if style == "symbol" { emph(span.text) }
  else if style == "subscript" { sub(typographic: false, size: 0.72em, span.text) }
  else if style == "strong" { strong(loose(span.text)) }
  else if style == "code" { code(span.text) }
  else if style == "label" { text(fill: quiet, loose(span.text)) }
  else if style == "quiet" { small(loose(span.text)) }
  else if style in tones { text(fill: tones.at(style), weight: "bold", span.text) }
  else { loose(span.text) }
}

#set document(title: report.title + " " + report.id, date: none)
#set text(
  font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, fill: ink, lang: "en",
  number-width: "tabular", ligatures: false, hyphenate: false,
)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 18mm, bottom: 20mm),
  footer: context small[
    #report.title #code(report.id) · #report.verdict.text
    #h(1fr) Page #counter(page).display("1 of 1", both: true)
  ],
)
#set heading(numbering: (..n) => if n.pos().len() == 1 { str(n.pos().first()) + h(0.5em) })
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.5em, below: 0.6em, inset: (bottom: 4pt), sticky: true,
  stroke: (bottom: 0.8pt + accent), text(size: 12pt, fill: accent, it),
)
#show heading.where(level: 2): it => block(
  above: 1.2em, below: 0.6em, sticky: true, text(size: 10.5pt, loose(it.body)),
)
#set table(stroke: (_, _) => (bottom: 0.4pt + rule), inset: (x: 4pt, y: 3.6pt))
#set table.cell(breakable: false)

// Only a row that may be taller than a page is allowed to break.
#let cells(row) = {
  let tall = row.flatten().map(span => span.text.len() + 80 * span.text.matches("\n").len())
  row.map(spans => table.cell(breakable: tall.sum(default: 0) > 600, rich(spans)))
}

#let facts(it) = block(sticky: it.signed, breakable: not it.signed, table(
  columns: if it.paired { (5fr, 4fr) * 2 } else { (1fr, 4.4fr) },
  ..it.rows.map(((name, value)) => cells((((text: name, style: "label"),), value))).flatten(),
))

#let listing(it) = {
  let stretches = it.columns.any(column => column.share > 0)
  let width(column) = if column.share > 0 { column.share * 1fr } else if stretches { auto } else { 1fr }
  set text(size: 9.5pt)
  // A short table stays in one piece, unless its cells hold pages of text.
  let length = it.rows.flatten().map(span => span.text.len()).sum(default: 0)
  block(width: it.width * 1%, breakable: it.rows.len() > 12 or length > 1800, table(
    columns: it.columns.map(width),
    inset: (x: 5pt, y: 3.6pt),
    align: it.columns.map(column => if column.align == "right" { right } else { left }),
    fill: (_, row) => if row == 0 { rgb("#f1f4f8") },
    table.header(..it.columns.map(column => strong(rich(column.head)))),
    ..it.rows.map(cells).flatten(),
  ))
}

#let working(step) = {
  if step.formula.len() > 0 [\= #rich(step.formula) ]
  if step.numbers.len() > 0 [\ \= #rich(step.numbers) ]
  if step.symbol.len() + step.formula.len() > 0 [\=~]
  strong(if step.value.len() < 40 { box(step.value) } else { loose(step.value) })
}

#let steps(it) = table(
  columns: (44mm, 15mm, 1fr, 30mm),
  align: (left, right, left, left),
  inset: (column, _) => (y: 3.6pt, left: (4pt, 0pt, 0pt, 2pt).at(column), right: 3pt),
  ..it.steps.map(step => {
    let source = small(loose(step.source))
    (text(size: 9.5pt, step.title), rich(step.symbol))
    if step.formula.len() > 0 { (working(step), align(right, source)) } else {
      (table.cell(colspan: 2, grid(columns: (1fr, 70mm), working(step), align(right, source))),)
    }
  }).flatten(),
)

#let pictures(it) = grid(
  columns: (1fr, 1fr), column-gutter: 8mm, row-gutter: 5mm,
  ..it.pictures.map(picture => block(breakable: false, {
    image(bytes(picture.svg), format: "svg", width: 100%, alt: picture.title)
    text(size: 8.5pt)[#strong(picture.title + ".") #loose(picture.description)]
  })),
)

#let signatures(it) = block(breakable: false, table(
  columns: (auto, 3fr, 3fr, 2fr),
  rows: (auto, 12mm),
  align: horizon,
  stroke: (column, row) => if column > 0 and row > 0 { 0.5pt + quiet },
  [], ..it.blanks.map(small),
  ..it.roles.map(role => (role, ..it.blanks.map(_ => []))).flatten(),
))

#small[Boltcheck calculation report #h(1fr) #report.created_at]
#block(above: 1.1em, below: 0.9em, text(size: 21pt, weight: "bold", fill: accent, report.title))
#text(size: 12.5pt, loose(report.subject))

#let tone = tones.at(report.verdict.style, default: quiet)
#block(
  width: 100%, inset: 10pt, above: 1.1em, fill: tone.lighten(93%),
  stroke: (left: 4pt + tone, rest: 0.5pt + tone),
  grid(
    columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
    text(size: 16pt, weight: "bold", fill: tone, report.verdict.text),
    text(size: 11pt, loose(report.summary)),
  ),
)

#for it in report.blocks {
  if it.block == "heading" { heading(level: it.level, it.title) }
  else if it.block == "paragraph" { block(text(size: 9pt, rich(it.text))) }
  else if it.block == "bullets" { list(spacing: 0.7em, ..it.entries.map(rich)) }
  else { (facts: facts, table: listing, steps: steps, pictures: pictures, signatures: signatures).at(it.block)(it) }
}
