"""What a page is made of: facts and tables, whose cells know what they measure."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.model import Instance
from solver.model.units import clock
from solver.text.wording import figure

# A workbook is read back by these words.
SUMMARY, VEHICLES, VEHICLE, DEPOT, ORDER, STOP = "Summary", "Vehicles", "Vehicle", "Depot", "Order", "Stop"
START, RELOAD, BREAK, END = "Start", "Reload", "Break", "End"
# What is done with goods, in order. The first two happen at a depot, and the other two at a stop.
HANDLING = UNLOAD, LOAD, DELIVER, COLLECT = "Unload", "Load", "Deliver", "Collect"
# The columns that hold our sentences, where the others hold the user's own text.
SENTENCES = REASON, RULE, INSTRUCTIONS = "Reason", "Rule", "Instructions"
ARRIVE, BEGIN = "Arrive", "Begin"
PLURAL_ENDING = re.compile(r"(?<=x)es$|(?<=[eglmnrt])s$")
NAME_WITH_UNIT = re.compile(r"(.+) \((.+)\)")


class ClockTime(float):
    """Minutes after the first midnight."""


class Minutes(float):
    """A duration in minutes."""


@dataclass(frozen=True)
class Amount:
    """A quantity of goods. A printout words it in one cell, and a workbook has a column per dimension."""

    names: tuple[str, ...]
    values: tuple[float | None, ...]

    @property
    def words(self) -> list[str]:
        """Such as "60 kg" and "2 pallets". A dimension goes by its unit, unless another has the same unit."""
        named = [NAME_WITH_UNIT.fullmatch(name) for name in self.names]
        units = [match[2] if match else name for name, match in zip(self.names, named, strict=True)]
        words = []
        for value, unit, match in zip(self.values, units, named, strict=True):
            if value is None:
                continue
            if match and units.count(unit) > 1:
                unit = f"{unit} {match[1]}"
            elif not match and unit[-1:].isdecimal():
                unit = f"(dimension {unit})" if unit.isdecimal() else f"({unit})"
            elif value == 1:
                unit = PLURAL_ENDING.sub("", unit)
            words.append(f"{figure(value)} {unit}".strip().replace(" ", "\N{NO-BREAK SPACE}"))
        return words


PageCell = str | float | Amount | None
Columns = dict[str, Sequence[PageCell]]
"""By heading."""


class PageTable(NamedTuple):
    title: str
    columns: Columns

    @property
    def rows(self) -> list[tuple[PageCell, ...]]:
        return list(zip(*self.columns.values(), strict=True))


class PlanPage(NamedTuple):
    title: str
    facts: dict[str, PageCell]
    tables: list[PageTable]


def is_numeric(cells: Sequence[PageCell]) -> bool:
    return not any(isinstance(cell, str) for cell in cells)


def text_of(cell: PageCell) -> str:
    if isinstance(cell, Amount):
        return ", ".join(cell.words)
    if isinstance(cell, ClockTime):
        return clock(cell)
    if isinstance(cell, Minutes):
        hours, minutes = divmod(round(cell), 60)
        return f"{hours:,} h {minutes:02} min" if hours else f"{minutes} min"
    return figure(cell) if isinstance(cell, int | float) else cell or ""


def table_of(title: str, columns: Columns) -> PageTable:
    """Without the columns that are empty."""
    return PageTable(title, {name: cells for name, cells in columns.items() if set(cells) - {None, ""}})


def given(facts: dict[str, PageCell]) -> dict[str, PageCell]:
    return {label: value for label, value in facts.items() if value not in (None, "")}


class Measures:
    """Turns an instance's numbers into cells, and names its units."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        count = instance.demand.shape[1]
        names = instance.units.loads or [str(rank) if count > 1 else "" for rank in range(1, count + 1)]
        self.dimensions = {at: name for at, name in enumerate(names) if instance.total_carried[at]}
        """The name of each load dimension in which some stop has goods."""
        self.is_timed = is_timed(instance)

    def moment(self, value: float) -> float | None:
        if not self.is_timed:
            return None
        return ClockTime(value) if self._instance.units.minutes else value

    def span(self, value: float) -> float | None:
        if not self.is_timed:
            return None
        return Minutes(value) if self._instance.units.minutes else value

    def amount(self, load: Sequence[float], *, omitting: float = math.inf) -> Amount | None:
        """The load without the dimensions that have the value `omitting`, or None if none is left."""
        values = tuple(None if load[at] == omitting else load[at] for at in self.dimensions)
        return Amount(tuple(self.dimensions.values()), values) if set(values) - {None} else None

    @property
    def distance_heading(self) -> str:
        instance = self._instance
        if instance.distances_are_times:
            return "Travel time (min)" if instance.units.minutes else "Travel time"
        return "Distance (km)" if instance.units.kilometres or instance.metric == "geo" else "Distance"

    @property
    def distance_source(self) -> dict[str, PageCell]:
        estimated = "Estimated, not by road" if self._instance.metric == "sphere" else None
        return {"Distances": "By road" if self._instance.by_road else estimated}


def is_timed(instance: Instance) -> bool:
    """Whether times say anything that distances do not."""
    travel = [instance.durations, *(profile.durations for profile in instance.profiles.values())]
    return bool(
        instance.has_windows
        or instance.units.minutes
        or instance.service.any()
        or instance.service_by_type
        or instance.setup_by_type
        or any(times is not None for times in (*travel, instance.setup, instance.release))
        or any(vehicle_type.breaks for vehicle_type in instance.fleet)
    )


def details_of(instance: Instance, nodes: Sequence[int | None]) -> Columns:
    return {
        f"{heading} " if heading in (ORDER, STOP) else heading: [
            None if node is None else entries[node] for node in nodes
        ]
        for heading, entries in instance.details.items()
    }
