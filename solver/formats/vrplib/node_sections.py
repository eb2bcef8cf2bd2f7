"""The sections of a VRPLIB file that have a row for each node."""

from collections.abc import Sequence

import numpy as np

from solver.errors import InputError
from solver.formats import shipment_rows
from solver.formats.nodes import BenchmarkNodes
from solver.formats.shipment_rows import AMOUNT, DELIVERY, PICKUP
from solver.formats.vrplib.dialect import PICKUP_TYPES, SHIPMENT_TYPES
from solver.formats.vrplib.keywords import Keywords
from solver.model import Finding, Floats
from solver.text.values import CLOSES, DEMAND, OPENS, SERVICE, NumberColumn, NumberTable, X, Y, number

LKH_SECTION = "PICKUP_AND_DELIVERY_SECTION"
COLUMNS: dict[str, tuple[NumberColumn, ...]] = {
    "NODE_COORD_SECTION": (X, Y),
    "DISPLAY_DATA_SECTION": (X, Y),
    "DEMAND_SECTION": (DEMAND,),
    "LINEHAUL_SECTION": (DEMAND,),
    "BACKHAUL_SECTION": (PICKUP,),
    "SERVICE_TIME_SECTION": (SERVICE,),
    "TIME_WINDOW_SECTION": (OPENS, CLOSES),
    "RELEASE_TIME_SECTION": (NumberColumn("release time"),),
    "PRIZE_SECTION": (NumberColumn("prize"),),
    LKH_SECTION: shipment_rows.COLUMNS,
}
LOAD_SECTIONS = ("DEMAND_SECTION", "LINEHAUL_SECTION", "BACKHAUL_SECTION")
LKH_NO_WINDOW = (0, 10_000_000)


def per_dimension(column: NumberColumn, dimensions: int) -> tuple[NumberColumn, ...]:
    if dimensions == 1:
        return (column,)
    return tuple(NumberColumn(f"{column.name} {at + 1}") for at in range(dimensions))


class NodeSections:
    """The nodes' ids in rising order, as a matrix has them, and each section's values in that order."""

    def __init__(self, file: Keywords, size: int, dimensions: int) -> None:
        self._file, self._dimensions = file, dimensions
        self._tables: dict[str, NumberTable] = {}
        self.ids: list[int] = []
        for name in file.sections:
            if name in COLUMNS:
                self._tables[name] = self._table(name, size)
        self.ids = self.ids or list(range(1, size + 1))

    def nodes(self, depots: Sequence[int]) -> BenchmarkNodes:
        """All that the sections say. `depots` holds the depots' rows."""
        self._file.refuse_both("DEMAND_SECTION", "LINEHAUL_SECTION")
        nodes = BenchmarkNodes(
            ids=self.ids,
            depots=depots,
            coordinates=self._values("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"),
            demand=self._values("DEMAND_SECTION", "LINEHAUL_SECTION"),
            pickup=self._values("BACKHAUL_SECTION"),
            service=self._key_or_section("SERVICE_TIME", depots),
            windows=self._values("TIME_WINDOW_SECTION"),
            release=self._key_or_section("RELEASE_TIME", depots),
            prize=self._values("PRIZE_SECTION"),
        )
        if LKH_SECTION in self._tables:
            self._add_lkh_section(nodes)
        return nodes

    def _columns(self, name: str) -> tuple[NumberColumn, ...]:
        return per_dimension(COLUMNS[name][0], self._dimensions) if name in LOAD_SECTIONS else COLUMNS[name]

    def _table(self, name: str, size: int) -> NumberTable:
        section = self._file.sections[name]
        table = NumberTable(section.rows, self._columns(name))
        if len(table.ids) != size:
            raise InputError(
                f"DIMENSION is {size:,}, but {name} has {len(table.ids):,} rows. It needs one for every stop "
                "and depot: fix the dimension, or check that the file is complete.",
                line=section.line,
            )
        self.ids = self.ids or sorted(table.ids)
        if unknown := set(table.ids).difference(self.ids):
            raise InputError(
                f"Node {min(unknown)} is in {name} but not in {next(iter(self._tables))}. Use the same ids.",
                line=section.rows[table.ids.index(min(unknown))].number,
            )
        return table

    def _values(self, *names: str) -> Floats | None:
        """Those of the first of these sections that the file has."""
        name = next((name for name in names if name in self._tables), None)
        return None if name is None else _by_id(self._tables[name], *self._columns(name))

    def _key_or_section(self, name: str, depots: Sequence[int]) -> Floats | None:
        """A key gives one value for every stop."""
        self._file.refuse_both(name, f"{name}_SECTION")
        if (key := self._file.keys.get(name)) is None:
            return self._values(f"{name}_SECTION")
        values = np.full(len(self.ids), number(key.text, name, key.number))
        values[depots] = 0
        return values

    def _add_lkh_section(self, nodes: BenchmarkNodes) -> None:
        """Its last two columns are either amounts or the ids of partners. Only the TYPE tells which."""
        file, table = self._file, self._tables[LKH_SECTION]
        for other in (*LOAD_SECTIONS, "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION"):
            file.refuse_both(other, LKH_SECTION)
        if self._dimensions > 1:
            raise InputError(
                f"{LKH_SECTION} has one load dimension, but CAPACITY_SECTION has {self._dimensions:,}.",
                line=file.sections[LKH_SECTION].line,
            )
        if (service := _by_id(table, SERVICE)).any():
            file.refuse_both("SERVICE_TIME", LKH_SECTION)
            nodes.service = service
        if ((windows := _by_id(table, OPENS, CLOSES)) != LKH_NO_WINDOW).any():
            nodes.windows = windows
        if (problem := file.word("TYPE")) in SHIPMENT_TYPES:
            nodes.shipments = shipment_rows.read_shipments(table, {self.ids[row] for row in nodes.depots})
        elif problem in PICKUP_TYPES:
            nodes.pickup, nodes.demand = _by_id(table, PICKUP), _by_id(table, DELIVERY)
            if table.values(AMOUNT).any():
                message = f"In TYPE {problem}, the loads are the last two columns of {LKH_SECTION}."
                nodes.findings.append(Finding(f"{message} Its second column was ignored."))
        else:
            raise InputError(
                f"{LKH_SECTION} needs a TYPE that tells what its last two columns hold: PDPTW for the ids "
                "of a shipment's other end, or VRPSPD for the amounts to pick up and to deliver.",
                line=file.sections[LKH_SECTION].line,
            )


def _by_id(table: NumberTable, *columns: NumberColumn) -> Floats:
    return table.values(*columns)[np.argsort(table.ids)]
