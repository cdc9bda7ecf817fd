#let report = json(bytes(sys.inputs.content))
#let grey = luma(85)
#let alarm = rgb("#b2182b")

#set document(title: report.title, date: none)
#set text(font: json(bytes(sys.inputs.fonts)), size: 8.5pt, hyphenate: false)
#set page(paper: "a4", margin: (x: 16mm, top: 16mm, bottom: 18mm), footer: context {
  set text(size: 6.5pt, fill: grey)
  report.stamp
  h(1fr)
  counter(page).display("1 / 1", both: true)
})
#set heading(numbering: "1.1")
#show heading.where(level: 1): it => block(above: 1.8em, below: 1em, width: 100%, inset: (bottom: 4pt), stroke: (bottom: 1pt), sticky: true, text(size: 12pt, it))
#show heading.where(level: 2): it => block(above: 1.8em, below: 1em, sticky: true, text(size: 10.5pt, it))

#let caption(words) = block(above: 1.5em, below: 0.6em, sticky: true, strong(words))

// Several rows as one, whose cells have a line for each. A cell takes far more memory than a line.
// The box keeps a line from wrapping, which would part it from its row.
#let pack(rows) = range(rows.first().len()).map(column => context {
  let lines = text(top-edge: 0.73em, rows.map(row => row.at(column) + "\u{a0}").join("\n"))
  box(width: measure(lines).width + 0.1pt, lines)
})

#let data-table(data) = block(breakable: data.rows.len() > 28, above: 1.5em, {
  caption(data.title)
  let notice = data.key == "notice"
  set text(size: if notice { 8.5pt } else { 7pt })
  let has-units = data.columns.any(column => column.unit != "")
  let rows = if data.packed { data.rows.chunks(10).map(pack) } else { data.rows }
  if rows.len() > 0 {
    table(
      columns: data.columns.len(),
      stroke: if notice { 0.5pt } else { none },
      inset: (x: 4.5pt, y: 2.5pt),
      align: (x, y) => (if data.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
      fill: (x, y) => if y > 0 and calc.even(y) { luma(244) },
      table.header(
        ..data.columns.map(column => {
          strong(column.heading)
          if has-units { linebreak(); text(fill: grey, column.unit + "\u{a0}") }
        }),
        table.hline(stroke: 0.5pt),
      ),
      ..rows.flatten().map(cell => if cell in ("FAIL", "unstable") { text(fill: alarm, strong(cell)) } else { cell }),
    )
  }
  for note in data.notes { block(above: 0.6em, below: 0.6em, text(fill: if notice { black } else { grey }, note)) }
})

#block(text(size: 11pt, fill: grey, report.subtitle))
#block(text(size: 16pt, strong(report.title)))
#block(width: 100%, stroke: 0.7pt, inset: 7pt, grid(
  columns: (auto, 1fr), column-gutter: 14pt, row-gutter: 5pt,
  ..report.title_block.map(((name, value)) => (text(fill: grey, name), value)).flatten(),
))
#block(
  width: 100%, inset: 8pt, fill: luma(243), stroke: (left: 4pt + (fail: alarm, open: rgb("#c98a00"), pass: rgb("#2e7d4f")).at(report.state)),
  text(size: 10.5pt, strong(report.headline)),
)

#for (number, chapter) in report.chapters.enumerate() {
  if chapter.new_page { pagebreak(weak: true) }
  heading(level: chapter.level, chapter.title)
  for paragraph in chapter.paragraphs { block(sticky: chapter.tables.len() > 0, paragraph) }
  if chapter.items.len() > 0 { list(..chapter.items) }
  for figure in chapter.figures {
    block(breakable: false, above: 1.5em, {
      caption(figure.caption)
      image(bytes(figure.svg), format: "svg", width: 100%)
    })
  }
  for data in chapter.tables { data-table(data) }
  if number == 0 {
    block(breakable: report.chapters.len() > 60, {
      caption("Contents")
      outline(title: none)
    })
    pagebreak(weak: true)
  }
}
