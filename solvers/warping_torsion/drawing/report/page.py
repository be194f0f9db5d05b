"""The report as one HTML file that needs nothing else, and has no script."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from html import escape
from itertools import count

from ...base.writing import write_text
from ..export import output_format
from ..formats.svg import to_svg
from ..frame import PROGRAM
from ..lettering import printable
from ..sheet import Sheet
from ..tables import DataTable, shown
from .document import Block, Heading, Items, Report

REPORT_FORMATS = (".html", ".htm")
_MOST_ROWS = 1000
_SHORT_TABLE = 36  # rows that are kept on one page
_STYLE = """
@page { size: A4; margin: 18mm 12mm 18mm 18mm;
  @bottom-left { content: "PROGRAM"; font: 8pt Arial, sans-serif; color: #555; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages);
    font: 8pt Arial, sans-serif; color: #555; } }
html { color: #111; background: #fff; font: 10pt/1.4 Arial, "Liberation Sans", Helvetica, sans-serif; }
body { max-width: 180mm; margin: 0 auto; overflow-wrap: anywhere; print-color-adjust: exact; }
@media screen { body { padding: 14mm 6mm; } }
header { border-top: 1.2mm solid #111; padding-top: 2mm; }
header p { margin: 0; color: #555; letter-spacing: .08em; text-transform: uppercase; font-size: 9pt; }
h1 { font-size: 20pt; line-height: 1.2; margin: 1mm 0 4mm; }
h2 { font-size: 13pt; margin: 9mm 0 3mm; padding-bottom: 1mm; border-bottom: .35mm solid #111; }
h3 { font-size: 11pt; margin: 6mm 0 2mm; }
h2, h3, caption { break-after: avoid; }
p, ul, ol { margin: 2mm 0; orphans: 3; widows: 3; }
ul, ol { padding-left: 7mm; }
li { margin: .8mm 0; }
dl { display: grid; grid-template-columns: repeat(4, 1fr); margin: 0;
  border: solid #111; border-width: .2mm 0 0 .2mm; }
dl div { padding: .8mm 2mm 1.2mm; min-height: 9mm; border: solid #111; border-width: 0 .2mm .2mm 0; }
dt { font-size: 7pt; color: #555; }
dd { margin: 0; }
nav ol { columns: 2; column-gap: 12mm; }
nav a { color: inherit; text-decoration: none; }
.warnings { border-left: 1.2mm solid #d55e00; background: #fdf3ea; padding: 1mm 2mm 1mm 9mm; }
.table { margin: 4mm 0; }
.short, tr, figure { break-inside: avoid; }
table { border-collapse: collapse; min-width: 70%; font-size: 8.8pt; font-variant-numeric: tabular-nums; }
table.wide { font-size: 7.6pt; width: 100%; }
caption { text-align: left; font-weight: bold; padding-bottom: 1mm; font-size: 9pt; }
th, td { padding: .5mm 2mm; text-align: left; vertical-align: top; border-bottom: .15mm solid #c8ccd0; }
.wide th, .wide td { padding: .5mm 1.2mm; }
th { background: #eceff1; border-top: .3mm solid #111; border-bottom: .2mm solid #111;
  overflow-wrap: normal; }
th span { display: block; font-weight: normal; white-space: nowrap; }
tbody tr:last-child td { border-bottom: .3mm solid #111; }
th.n, td.n { text-align: right; }
td.n { white-space: nowrap; }
.note { font-size: 8pt; color: #444; margin: 1mm 0 0; break-before: avoid; }
figure { margin: 4mm 0; }
svg { display: block; max-width: 100%; height: auto; }
figcaption { font-size: 9pt; font-weight: bold; }
footer { margin-top: 10mm; padding-top: 1mm; border-top: .2mm solid #111; font-size: 8pt; color: #555; }
"""


def write_report(report: Report, path: str | os.PathLike[str]) -> None:
    """Write the report to an .html file, all or nothing."""
    output_format(path, REPORT_FORMATS)
    write_text(path, to_html(report))


def to_html(report: Report) -> str:
    """The whole page."""
    title, numbers = report.options.title or "Calculation", {"Table": count(1), "Figure": count(1)}
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta name="generator" content="{PROGRAM}">\n<title>{escape(printable(title))}</title>',
        f"<style>{_STYLE.replace('PROGRAM', PROGRAM)}</style>\n</head>\n<body>",
        *_front(report, title),
    ]
    for number, chapter in enumerate(report.chapters, 1):
        parts.append(f'<section id="chapter-{number}">\n<h2>{number}&ensp;{_text(chapter.title)}</h2>')
        parts += [*(_block(block, numbers) for block in chapter.blocks), "</section>"]
    parts.append(
        f"<footer>Computed by {PROGRAM}. This is an analysis, not a check against a design code.</footer>"
    )
    return "\n".join([*filter(None, parts), "</body>\n</html>\n"])


def _front(report: Report, title: str) -> Iterator[str]:
    options = report.options
    fields = {"Project": options.project, "Company": options.company, "Number": options.number}
    fields |= {"Revision": options.revision, "Prepared": options.author, "Checked": options.checker}
    fields |= {"Date": options.date, "Program": PROGRAM}
    yield f"<header>\n<p>Calculation report</p>\n<h1>{_text(title)}</h1>\n<dl>"
    yield from (f"<div><dt>{name}</dt><dd>{_text(value)}</dd></div>" for name, value in fields.items())
    yield "</dl>\n</header>\n<h2>Summary</h2>"
    yield _list([each for chapter in report.chapters for each in chapter.findings])
    yield "<h2>Warnings and repairs</h2>"
    yield _list(report.warnings, "ol", ' class="warnings"') or "<p>None.</p>"
    yield "<nav>\n<h2>Contents</h2>\n<ol>"
    for number, chapter in enumerate(report.chapters, 1):
        yield f'<li><a href="#chapter-{number}">{_text(chapter.title)}</a></li>'
    yield "</ol>\n</nav>"


def _block(block: Block, numbers: dict[str, count[int]]) -> str:
    if isinstance(block, Heading):
        return f"<h3>{_text(block.text)}</h3>"
    if isinstance(block, Items):
        return _list(block.lines)
    if isinstance(block, Sheet):
        caption = f"Figure {next(numbers['Figure'])}&ensp;{_text(block.title)}"
        return f"<figure>\n{to_svg(block)}\n<figcaption>{caption}</figcaption>\n</figure>"
    if isinstance(block, DataTable):
        return _table(block, next(numbers["Table"])) if block.rows and not block.long else ""
    return f"<p>{_text(block)}</p>" if block else ""


def _table(table: DataTable, number: int) -> str:
    kinds = [' class="n"' * numeric for numeric in table.numeric]
    units = [f"<span>{_text(unit)}</span>" * bool(unit) for unit in table.units or [""] * len(kinds)]
    head = "".join(
        f"<th{kind}>{_text(name)}{unit}</th>"
        for kind, name, unit in zip(kinds, table.headings, units, strict=True)
    )
    rows = (
        "<tr>"
        + "".join(f"<td{kind}>{_text(shown(cell))}</td>" for kind, cell in zip(kinds, row, strict=True))
        + "</tr>"
        for row in table.rows[:_MOST_ROWS]
    )
    cut = f" The first {_MOST_ROWS} of {len(table.rows)} rows; the CSV file has all." * (
        len(table.rows) > _MOST_ROWS
    )
    wide = ' class="wide"' * (len(kinds) > 8)
    return "\n".join(
        [
            f'<div class="table{" short" * (len(table.rows) <= _SHORT_TABLE)}">',
            f"<table{wide}>\n<caption>Table {number}&ensp;{_text(table.title)}</caption>",
            f"<thead><tr>{head}</tr></thead>\n<tbody>",
            *rows,
            "</tbody>\n</table>"
            + f'\n<p class="note">{_text(table.note + cut)}</p>' * bool(table.note + cut),
            "</div>",
        ]
    )


def _list(lines: Sequence[str], tag: str = "ul", attributes: str = "") -> str:
    items = "".join(f"<li>{_text(line)}</li>\n" for line in lines)
    return f"<{tag}{attributes}>\n{items}</{tag}>" if lines else ""


def _text(text: str) -> str:
    return escape(printable(text), quote=False).replace("\n", "<br>")
