"""Tables for tests, and ways to read them."""

import csv
import io

import openpyxl

from solver.tables import Recipe, Source, interpret, sheets_of

CLEAN = [
    ["id", "type", "name", "lat", "lon", "demand", "service", "earliest", "latest"],
    ["D", "depot", "Yard", "48.2", "16.37", "0", "0", "7:00", "24:00"],
    ["007", "stop", "Café Müller", "48.21", "16.3512", "12.5", "10", "8:30", "12:00"],
    ["010", "stop", "Smith, Ltd; East", "48.1875", "16.4", "4", "7.5", "13:05", "14:05"],
]


def as_text(rows, separator=",", ending="\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=ending).writerows(rows)
    return out.getvalue()


def as_workbook(**tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        tab = book.create_sheet(title)
        for row in rows:
            tab.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def reading(recipe=None, /, **files):
    """Each keyword is a file of that name, as text or as bytes."""
    recipe = Recipe.model_validate(recipe or {})
    sources = [
        Source(f"{name}.csv", data.encode() if isinstance(data, str) else data)
        for name, data in files.items()
    ]
    return interpret(sheets_of(sources, recipe), recipe)


def instance(recipe=None, /, **files):
    found = reading(recipe, **files)
    assert found.instance, (found.faults, found.open_questions)
    return found.instance


def essence(read):
    """All that a plan depends on."""
    arrays = (read.coordinates, read.demand, read.service, read.windows)
    return read.ids, read.depots, read.details, [array.round(6).tolist() for array in arrays]


def remarks(read):
    return " ".join(finding.message for finding in read.findings)


def asked(recipe=None, /, **files):
    """The keys of the open questions, of tables that have no fault."""
    found = reading(recipe, **files)
    assert not found.faults
    return [question.key for question in found.open_questions]


def saved(book):
    """The bytes of an openpyxl workbook."""
    book.save(out := io.BytesIO())
    return out.getvalue()


def faults(recipe=None, /, **files):
    """The row and the message of each fault."""
    return [(fault.row, fault.message) for fault in reading(recipe, **files).faults]
