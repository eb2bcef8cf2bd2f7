"""Driver sheets to print: one HTML file that needs nothing else, with a page for each route."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from solver.formats.base import Export, Format
from solver.formats.driver_sheets.cells import (
    ARRIVE,
    BEGIN,
    BREAK,
    HANDLING,
    INSTRUCTIONS,
    RELOAD,
    SENTENCES,
    STOP,
    SUMMARY,
    Amount,
    Columns,
    PageCell,
    PageTable,
    PlanPage,
    is_numeric,
    text_of,
)
from solver.formats.driver_sheets.pages import pages
from solver.result import Result
from solver.text.names import isolated, names_isolated

HINT = "To print, press Ctrl-P or \N{PLACE OF INTEREST SIGN}P. Each driver gets a page of their own."
COLUMN_STYLES = {"Window": "unbroken", ARRIVE: "number"}
ROW_STYLES: dict[PageCell, str] = {RELOAD: "reload", BREAK: "break"}
PLACE, TO_DO = "Place", "To do"
PLACE_LINES = (("Name", "Address"), ("Phone", "Location"), ("Notes",))
STYLE = """
@page { size: landscape; margin: 12mm; }
body { margin: 0; background: #fff; color: #111; font: 10pt/1.3 system-ui, "Segoe UI", Roboto, sans-serif; }
section + section { break-before: page; }
header { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 0 2em; }
h1 { margin: 0; font-size: 16pt; }
h2 { margin: 1.4em 0 0.3em; font-size: 11pt; }
h1, header p, dd { overflow-wrap: anywhere; }
header p, dt, th { margin: 0; color: #555; font-size: 9pt; font-weight: 500; }
dl { display: flex; flex-wrap: wrap; gap: 0.4em 2.2em; margin: 0.7em 0 1em; }
dd { margin: 0; font-weight: 600; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
tr { break-inside: avoid; }
th, td { padding: 3pt 5pt; border-bottom: 0.5pt solid #bbb; text-align: left; vertical-align: top; }
th { border-bottom: 1pt solid #111; vertical-align: bottom; }
td { max-width: 36em; overflow-wrap: break-word; white-space: pre-line; }
td.number, td.unbroken { white-space: pre; }
.number { text-align: right; }
.reload td { border-top: 1.5pt solid #111; }
.reload td:first-child, .break td:first-child { font-weight: 600; }
.break td { font-style: italic; }
.done::before { content: ""; display: block; width: 9pt; height: 9pt; margin-top: 1pt; border: 0.75pt solid; }
@media screen {
  body { padding: 12px; background: #f4f5f7; }
  body > * { max-width: 1100px; margin: 0 auto 12px; }
  section { padding: min(28px, 3vw); border: 1px solid #e2e5ea; background: #fff; overflow-x: auto; }
}
@media print { body > p { display: none; } }
"""


def render(result: Result) -> bytes:
    """The page is built as a tree of elements, so that all of the user's text is escaped."""
    html = Element("html", lang="en")
    head = SubElement(html, "head")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    SubElement(head, "link", rel="icon", href="data:,")  # Or a browser would ask the site for one.
    _add(head, "title", f"{isolated(result.instance.name)}: driver sheets")
    _add(head, "style", STYLE)
    body = SubElement(html, "body")
    _add(body, "p", HINT)
    for number, page in enumerate(pages(result)):
        if number:
            route, colon, vehicle = page.title.partition(": ")
            title, remark = route + colon + isolated(vehicle), isolated(result.instance.name)
        else:
            title, remark = isolated(page.title), SUMMARY
        _page(SubElement(body, "section"), page._replace(title=title), remark)
    return f"<!doctype html>\n{tostring(html, encoding='unicode', method='html')}\n".encode(errors="replace")


def _page(section: Element, page: PlanPage, remark: str) -> None:
    header = SubElement(section, "header")
    _add(header, "h1", page.title)
    _add(header, "p", remark)
    facts = SubElement(section, "dl")
    for label, value in page.facts.items():
        fact = SubElement(facts, "div")
        _add(fact, "dt", names_isolated(label))
        _add(fact, "dd", isolated(text_of(value)))
    for table in page.tables:
        if table.title:
            _add(section, "h2", table.title)
        shown = _isolated(table)
        _table(
            SubElement(section, "table"),
            shown if table.title else _for_paper(shown),
            ticked=not table.title,
        )


def _isolated(table: PageTable) -> PageTable:
    """With the text of each cell kept apart from what is printed beside it."""

    def column(heading: str, cells: Sequence[PageCell]) -> list[PageCell]:
        isolate = names_isolated if heading in SENTENCES else isolated
        return [isolate(cell) if isinstance(cell, str) else cell for cell in cells]

    return PageTable(
        table.title, {heading: column(heading, cells) for heading, cells in table.columns.items()}
    )


def _for_paper(table: PageTable) -> PageTable:
    """Paper has no room for every column, so the place, the arrival and the tasks have one each."""
    rows = [dict(zip(table.columns, cells, strict=True)) for cells in table.rows]
    places, tasks = list(map(_place, rows)), list(map(_tasks, rows))
    columns: Columns = {}
    for heading, cells in table.columns.items():
        if heading == STOP and any(places):
            columns |= {STOP: cells, PLACE: places}
        elif heading in (*HANDLING, INSTRUCTIONS):
            columns[TO_DO] = tasks
        elif heading == ARRIVE:
            columns[heading] = list(map(_arrival, rows))
        elif heading != BEGIN and not any(heading in headings for headings in PLACE_LINES):
            columns[heading] = cells
    return PageTable(table.title, columns)


def _place(row: dict[str, PageCell]) -> str:
    lines = (filter(None, (text_of(row.get(heading)) for heading in headings)) for headings in PLACE_LINES)
    return "\n".join(filter(None, map(" \N{MIDDLE DOT} ".join, lines)))


def _arrival(row: dict[str, PageCell]) -> str:
    arrive, begin = text_of(row[ARRIVE]), text_of(row.get(BEGIN))
    return f"{arrive}\nbegin {begin}" if begin not in ("", arrive) else arrive


def _tasks(row: dict[str, PageCell]) -> str:
    lines = [names_isolated(f"{verb} {text_of(row[verb])}.") for verb in HANDLING if row.get(verb)]
    return "\n".join(filter(None, [*lines, text_of(row.get(INSTRUCTIONS))]))


def _text(cell: PageCell) -> str:
    """An amount has a line for each load dimension, which keeps its column narrow."""
    return names_isolated("\n".join(cell.words)) if isinstance(cell, Amount) else text_of(cell)


def _table(element: Element, table: PageTable, *, ticked: bool) -> None:
    """A driver has a box to tick at each stop."""
    styles = [
        "number" if at and is_numeric(cells) else COLUMN_STYLES.get(heading, "")
        for at, (heading, cells) in enumerate(table.columns.items())
    ]
    headings = SubElement(SubElement(element, "thead"), "tr")
    for heading, style in zip(table.columns, styles, strict=True):
        _add(headings, "th", names_isolated(heading), style)
    if ticked:
        _add(headings, "th", "Done")
    body = SubElement(element, "tbody")
    for cells in table.rows:
        row = SubElement(
            body, "tr", {"class": ROW_STYLES[cells[0]]} if ticked and cells[0] in ROW_STYLES else {}
        )
        for cell, style in zip(cells, styles, strict=True):
            _add(row, "td", _text(cell), style)
        if ticked:
            _add(row, "td", "", "done" if isinstance(cells[0], int) else "")


def _add(parent: Element, tag: str, text: str, style: str = "") -> None:
    SubElement(parent, tag, {"class": style} if style else {}).text = text


FORMAT = Format(
    name="Driver sheets",
    extension="html",
    write=Export(label="Driver sheets to print", media_type="text/html; charset=utf-8", render=render),
)
