"""A draft's depots, and the stops that could become one."""

import re
from itertools import islice
from typing import Any

from django.db import transaction

from solver.errors import InputError
from solver.model import end_places
from solver.tables import Point, SheetRecipe, Source
from vrpsite.tables.draft_tables import DraftTables, sheets_in, tables_of
from vrpsite.tables.files import table_file
from vrpsite.tables.models import Draft
from vrpsite.web.names import distinct, tidy

MOST_MATCHES = 6
MOST_LISTED = 100
QUESTIONS = ("depot", "no-depot")
"""The keys of the questions that ask where routes start."""


def depots(tables: DraftTables, searched: str) -> dict[str, Any]:
    reading, picked, typed = tables.reading, tables.recipe.depots, tables.recipe.loading
    preview = reading.preview
    present = [point for point in reading.points if point.depot]
    known = {point.id for point in present}
    # A picked row may have been skipped since, or its id read from another column. It can still be dropped.
    lost = [Point(place, "", True, None) for place in picked if place not in known]
    listed = [*present, *lost]
    candidates = [
        point
        for point in reading.points
        if not point.depot or (reading.depot_assumed and not point.from_fleet)
    ]
    return {
        "listed": [(point, point.id in picked, typed.get(point.id, "")) for point in listed[:MOST_LISTED]],
        "unlisted": len(listed[MOST_LISTED:]),
        "unit": "min" if reading.geographic or (preview and preview.units.minutes) else "",
        "ends": [preview.ids[node] for node in end_places(preview)] if preview else [],
        "questions": QUESTIONS,
        "has_matrix": tables.has_matrix,
        "is_answered": any(
            asked.key in QUESTIONS and asked.answer is not None for asked in reading.questions
        ),
        "sought": searched,
        "matches": _matches(candidates, searched.strip().casefold()),
    }


def add_depot(draft: Draft, name: str, place: str) -> None:
    """A typed depot becomes a table of one row, which is read, fixed and removed like any other table."""
    tables = tables_of(draft)
    axes = ("lat", "lon") if tables.reading.geographic else ("x", "y")
    name = distinct(tidy(name).replace('"', "'") or "Depot", (point.id for point in tables.reading.points))
    text = "\n".join("\t".join(row) for row in (("id", *axes), (name, *_pair(place))))
    file = table_file(Source("Typed depot.txt", text.encode()), tables.files)
    (sheet,) = sheets_in(file)
    with transaction.atomic():
        draft = Draft.to_change(draft.pk)
        recipe = draft.recipe
        recipe.sheets[sheet.name] = SheetRecipe(role="depots", header=1)
        draft.recipe = recipe
        draft.attach([file])
        draft.save()


def _pair(place: str) -> list[str]:
    """Split two numbers. A bare comma is the last separator tried, since it may be a decimal comma."""
    place = tidy(place).strip("() ")
    for divider in (";", ", ", " ", ","):
        if len(parts := [part.strip() for part in re.split(f"(?:{divider})+", place)]) == 2 and all(parts):
            return parts
    raise InputError(f'No depot was added: "{place}" should be two numbers, such as 52.37, 4.89.')


def _matches(points: list[Point], searched: str) -> list[Point]:
    """The stop with that very id comes first."""
    if not searched:
        return []
    exact = [point for point in points if point.id.casefold() == searched]
    words = searched.split()
    near = (
        point
        for point in points
        if point not in exact and all(word in f"{point.id} {point.name}".casefold() for word in words)
    )
    return [*exact, *islice(near, MOST_MATCHES)][:MOST_MATCHES]
