"""The starts and ends that a fleet gives by their coordinates, such as the drivers' homes."""

from collections.abc import Sequence

from solver.tables.cells.degrees import SAME_PLACE
from solver.tables.columns.former_rules import USE, set_aside
from solver.tables.columns.unused import IGNORE, key_for
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.schema.vehicle_rules import AXES
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.coordinates import Pair, coordinate_fields, read_coordinates
from solver.tables.stops.places import PlaceRow, ids_of


class OwnPlaces:
    """Each such place becomes a depot, unless there is one at the same coordinates."""

    def __init__(self, tables: Sequence[InputTable], log: ReadingLog, *, geographic: bool) -> None:
        self._log = log
        self._places = {
            (table, side): _read(table, side, log, geographic=geographic)
            for side in ("start", "end")
            for table in tables
        }

    @property
    def starts(self) -> list[Pair]:
        rows = (row for (_, side), rows in self._places.items() if side == "start" for row in rows.values())
        return [row.coordinates for row in rows if row.coordinates]

    def of(self, table: InputTable, side: str) -> dict[int, PlaceRow]:
        """The depot at the "start" or the "end" of each row that gives one, by the row's position."""
        return self._places[table, side]

    def added_to(self, places: list[PlaceRow]) -> list[PlaceRow]:
        """The places, with the new depots after the others."""
        given = [place for place in places if place.depot]
        added: dict[Pair | None, PlaceRow] = {}
        taken = {place.id for place in places}
        for (table, side), rows in self._places.items():
            rows |= {row: _same(place, given) or place for row, place in rows.items()}
            is_away = any(place not in given for place in rows.values())
            if side == "start" and given and is_away and not self._may_start_away(table, places):
                rows.clear()
            for row, place in rows.items():
                if place not in given and (first := added.setdefault(place.coordinates, place)) is not place:
                    rows[row] = first
        for place in added.values():
            while place.id in taken:
                place.id += "'"
            taken.add(place.id)
        return [*given, *added.values(), *places[len(given) :]]

    def _may_start_away(self, table: InputTable, places: list[PlaceRow]) -> bool:
        """A vehicle that starts from home does not pass the depot, where the goods may well be."""
        if not (
            table.having("depot")
            or any(any(p.demand.values()) for p in places if not (p.depot or p.shipment))
        ):
            return True
        columns = table.having(*(f"start_{axis}" for axis in AXES))
        answer = self._log.ask(
            key_for(table, "starts"),
            f"{listed(map(table.title, columns))} in {table.name} put vehicles away from the depot. "
            "Where do they start?",
            {USE: "At those coordinates, with the goods already aboard", IGNORE: "At the depot"},
            sheet=table.name,
        )
        if answer == IGNORE:
            set_aside(table, columns, self._log)
        return answer == USE


def _read(table: InputTable, side: str, log: ReadingLog, *, geographic: bool) -> dict[int, PlaceRow]:
    view = table.view({at: axis for axis in AXES for at in table.having(f"{side}_{axis}")})
    if not any(map(view.sample, view.columns)):
        return {}
    if (way := coordinate_fields(view)) and (way == ("lat", "lon")) != geographic:
        log.fault(
            f"The vehicles' {side} is given as {listed(AXES[axis] for axis in way)}, and the stops are not. "
            "Use the same kind of coordinates in both.",
            table.name,
        )
        return {}
    names = [name or f"vehicle {rank}" for name, rank in zip(ids_of(table), table.ranks, strict=True)]
    return {
        row: PlaceRow(view, row, f"{side.title()} of {names[row]}", pair, depot=True)
        for row, pair in enumerate(read_coordinates(view, log))
        if pair
    }


def _same(place: PlaceRow, depots: Sequence[PlaceRow]) -> PlaceRow | None:
    assert place.coordinates
    apart = {
        depot: max(abs(a - b) for a, b in zip(place.coordinates, depot.coordinates, strict=True))
        for depot in depots
        if depot.coordinates
    }
    nearest = min(apart, key=apart.__getitem__, default=None)
    return nearest if nearest and apart[nearest] <= SAME_PLACE else None
