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
#set heading(numbering: "1.")
#show heading: it => block(above: 1.6em, below: 1em, width: 100%, inset: (bottom: 4pt), stroke: (bottom: 1pt), sticky: true, text(size: 12pt, it))

#let caption(words) = block(above: 1.5em, below: 0.6em, sticky: true, strong(words))

#let data-table(data) = block(breakable: data.rows.len() > 28, above: 1.5em, {
  caption(data.title)
  set text(size: 7pt)
  let has-units = data.columns.any(column => column.unit != "")
  if data.rows.len() > 0 {
    table(
      columns: data.columns.len(),
      stroke: none,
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
      ..data.rows.flatten().map(cell => if cell in ("FAIL", "unstable") { text(fill: alarm, strong(cell)) } else { cell }),
    )
  }
  for note in data.notes { block(above: 0.6em, below: 0.6em, text(fill: grey, note)) }
})

#block(text(size: 16pt, strong(report.title)))
#block(
  width: 100%, inset: 8pt, fill: luma(243), stroke: (left: 4pt + if report.failed { alarm } else { rgb("#2e7d4f") }),
  text(size: 10.5pt, strong(report.headline)),
)

#for (number, chapter) in report.chapters.enumerate() {
  heading(chapter.title)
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
    caption("Contents")
    outline(title: none)
    pagebreak()
  }
}
