// Sets the blocks that `blocks.py` makes. A string is only ever shown, never read as markup.

#let book = json(bytes(sys.inputs.book))
#let chinese = book.lang != "en"

#let latin(name) = (name: name, covers: if chinese { "latin-in-cjk" } else { regex(".") })
#let serif = (latin("Libertinus Serif"), "Noto Serif TC")
#let sans = "Noto Sans TC"
#let navy = rgb("1f3a5f")
#let grey = luma(85)
#let tones = (
  pass: (ink: rgb("14532d"), paper: rgb("eef7f1")),
  fail: (ink: rgb("9c1c10"), paper: rgb("fdeeec")),
  undecided: (ink: rgb("6b4200"), paper: rgb("fff7e0")),
)

// The Chinese font has one weight, so its strokes are thickened.
#let bold(body, ink: black) = {
  show regex("\p{Han}+"): set text(stroke: 0.025em + ink)
  text(fill: ink, weight: "bold", body)
}
#let formula(source) = box(math.equation(math.display(eval(source, mode: "math").body)))

#set document(title: book.title, date: none)
#set text(
  font: serif,
  size: 10pt,
  lang: if chinese { "zh" } else { "en" },
  region: if chinese { "tw" } else { "gb" },
  number-type: "lining",
  number-width: "tabular",
  hyphenate: false,
  top-edge: 0.75em,
  bottom-edge: -0.15em,
)
#set par(leading: 0.4em, spacing: 0.75em)
#set smartquote(enabled: false)
#show math.equation: set text(font: "New Computer Modern Math", top-edge: "bounds", bottom-edge: "bounds")
// A word with no space in it may still break.
#show regex("[!-~]{70,}"): word => word.text.clusters().map(box).join()

#set page(
  paper: "a4",
  margin: (x: 15mm, top: 20mm, bottom: 18mm),
  header: context if here().page() > 1 {
    set text(size: 8pt, fill: grey)
    let (project, subject) = book.header
    [#project #h(1fr) #if book.stamp == "" { subject } else { bold(book.stamp, ink: tones.fail.ink) }]
    v(-0.4em)
    line(length: 100%, stroke: 0.4pt + grey)
  },
  footer: context {
    set text(size: 8pt, fill: grey)
    [#book.footer #h(1fr) #counter(page).display("1 / 1", both: true)]
  },
)

#set heading(numbering: "1.1")
#show heading: set text(font: sans, weight: "regular", fill: navy)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 2): set block(above: 1.25em, below: 0.6em)

#let caption(title) = block(sticky: true, above: 1.1em, below: 0.5em, text(font: sans, size: 9pt, fill: navy, title))

#let banner(body, verdict) = {
  let tone = tones.at(verdict)
  let edge = (left: 3pt + tone.ink, rest: 0.4pt + tone.ink)
  block(width: 100%, fill: tone.paper, stroke: edge, inset: 7pt, breakable: false, bold(body, ink: tone.ink))
}

#let cell((body, style)) = {
  if style == "" or style == "number" or body == "" {
    body
  } else if style == "derived" {
    table.cell(fill: luma(232), emph(body))
  } else if style == "total" {
    bold(body)
  } else if style == "pass" {
    body
  } else {
    bold(underline(body), ink: tones.at(style).ink)
  }
}

#let data-table(it) = {
  let count = it.prose.len()
  let width(column) = if it.wide.len() == 0 {
    if it.prose.at(column) { auto } else { 1fr }
  } else if column in it.wide { 1fr } else { auto }
  if it.title != "" { caption(it.title) }
  set text(size: 8.5pt)
  set par(leading: 0.3em)
  block(above: 0.6em, breakable: it.long, stroke: (y: 0.6pt), table(
    columns: range(count).map(width),
    align: (x, y) => (if it.prose.at(x) { left } else { right }) + if y == 0 and it.heads != () { bottom } else { top },
    inset: (x, y) => (left: if x > 0 and it.prose.at(x) { 9pt } else { 3.5pt }, right: 3.5pt, y: 2.2pt),
    stroke: (x, y) => if y > 0 { (top: 0.3pt + luma(190)) },
    ..if it.heads != () { (table.header(..it.heads.map(head => text(fill: navy, head)), table.hline(stroke: 0.5pt)),) },
    ..it.rows.join().map(cell),
  ))
  if it.note != "" { block(above: 0.5em, text(size: 8pt, fill: grey, it.note)) }
}

#let worked-step(step, since) = {
  let pieces = (formula(step.symbol), ..step.forms.map(form => formula("= " + form)), box("= " + step.value))
  set par(leading: 0.7em, spacing: 0.5em, hanging-indent: 1.5em)
  par(pieces.join(h(0.3em)))
  for (symbols, numbers) in step.conditions {
    par(text(size: 0.9em, fill: grey)[#h(1.5em)#since #formula(symbols): #formula(numbers)])
  }
}

#let working(it) = {
  if it.title != "" { caption(it.title) }
  set text(size: 9pt)
  block(sticky: true, text(size: 8.5pt, fill: grey)[#if it.phase != "" [#bold(it.phase)#h(1em)]#it.source])
  for note in it.notes { block(sticky: it.result != none or it.steps != (), par(note)) }
  for one in it.tables { data-table(one) }
  if it.givens != () {
    let entry(given) = (text(size: 8.5pt, fill: grey, given.label), [#formula(given.symbol) = #given.value])
    block(breakable: false, sticky: it.steps != () or it.result != none, grid(
      columns: (50mm, 1fr, 50mm, 1fr),
      column-gutter: 2mm,
      row-gutter: 0.45em,
      align: horizon,
      ..it.givens.map(entry).join(),
    ))
  }
  for (index, step) in it.steps.enumerate() {
    block(breakable: false, sticky: index + 2 >= it.steps.len() and it.result != none, spacing: 0.7em, grid(
      columns: (50mm, 1fr),
      column-gutter: 2mm,
      align: horizon,
      text(size: 8.5pt, fill: grey, step.label), worked-step(step, it.since),
    ))
  }
  if it.result != none {
    let tone = if it.verdict == none { (ink: black, paper: luma(245)) } else { tones.at(it.verdict) }
    block(width: 100%, fill: tone.paper, stroke: 0.4pt + tone.ink, inset: 5pt, breakable: false, {
      bold(ink: tone.ink, [#it.result #h(1fr) #it.word])
    })
  }
}

#let number-columns(it) = block(breakable: false, {
  caption(it.title)
  set text(size: 7pt)
  set par(leading: 0.16em)
  table(
    columns: it.heads.map(_ => 1fr),
    align: (x, y) => if y == 0 { center } else { right },
    inset: 2pt,
    stroke: (x, y) => (y: 0.4pt, left: if x in (4, 9) { 0.3pt }),
    ..it.groups.map(((title, span)) => table.cell(colspan: span, title)),
    ..it.heads,
    ..it.columns,
  )
})

#let set-block(it) = {
  if it.kind == "heading" {
    if it.new_page { pagebreak(weak: true) }
    heading(level: it.level, numbering: if not it.appendix { "1.1" }, it.text)
  } else if it.kind == "caption" {
    caption(it.text)
  } else if it.kind == "paragraph" {
    block(sticky: it.leads, text(size: if it.small { 8.5pt } else { 10pt }, par(it.text)))
  } else if it.kind == "bullets" {
    set text(size: 9pt)
    list(..it.items)
  } else if it.kind == "banner" {
    banner(it.text, it.verdict)
  } else if it.kind == "figure" {
    block(width: 100%, sticky: it.leads, align(center, image(bytes(it.svg), format: "svg")))
  } else if it.kind == "equations" {
    align(center, par(leading: 0.9em, it.items.map(formula).join(h(2.5em, weak: true))))
  } else if it.kind == "beside" {
    let side(blocks) = blocks.map(set-block).join()
    grid(columns: (it.share * 1fr, (1 - it.share) * 1fr), column-gutter: 5mm, side(it.left), side(it.right))
  } else if it.kind == "table" {
    data-table(it)
  } else if it.kind == "working" {
    working(it)
  } else if it.kind == "columns" {
    number-columns(it)
  } else {
    panic("unknown block", it.kind)
  }
}

// The cover
#if book.alarm != "" { text(size: 12pt, banner(book.alarm, "fail")) }
#v(2fr)
#align(center, {
  set text(font: sans, fill: navy)
  set par(leading: 0.6em, spacing: 1.1em)
  par(text(size: if book.title.clusters().len() > 60 { 14pt } else { 22pt }, book.title))
  line(length: 40%, stroke: 0.8pt + navy)
  par(text(size: 15pt, book.subject))
  par(text(size: 15pt, book.name))
})
#v(2fr)
#align(center, table(
  columns: (32mm, 100mm),
  align: left,
  inset: 7pt,
  stroke: (x, y) => if x == 1 { (bottom: 0.4pt) },
  ..book.facts.map(((label, value)) => (text(fill: grey, label), text(size: 11pt, value))).join(),
))
#v(2fr)
#table(
  columns: (28mm, 1fr, 1.5fr, 34mm),
  rows: (auto, ..book.signers.map(_ => 22mm)),
  align: center + horizon,
  stroke: 0.5pt,
  "", ..book.signing,
  ..book.signers.map(((role, name)) => (role, name, "", "")).join(),
)
#text(size: 8.5pt, fill: grey, book.responsibility)
#pagebreak()

#show outline.entry.where(level: 1): set block(above: 0.8em)
#outline(title: book.contents, indent: 1.5em)

#book.blocks.map(set-block).join()
