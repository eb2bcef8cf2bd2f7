"""The vehicles that each stop names, by their ids or by their type."""

import re
from collections.abc import Sequence
from dataclasses import replace

from solver.model import VehicleType
from solver.tables.cells.keys import loose
from solver.tables.columns.former_rules import USE, rule_key
from solver.tables.columns.skills import terms_in
from solver.tables.columns.unused import IGNORE
from solver.tables.headers.matching import concepts_of, rules_of, signs_of
from solver.tables.headers.vocabulary import PLAN_WORDS, UNLIMITED, folded
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow, VehicleWish
from solver.text.lines import quoted

Vehicle = tuple[int, str]
"""The position of its type, and its id. Without an id, it stands for all vehicles of that type."""

EVERY = UNLIMITED | {"all"}


class NamedVehicles:
    """Resolves the cells that name vehicles.

    A stop can allow only vehicles that have an id. A cell that names others, such as an unlimited type,
    becomes a skill that only those vehicles have.
    """

    def __init__(self, fleet: tuple[VehicleType, ...], stops: Sequence[PlaceRow], log: ReadingLog) -> None:
        self._fleet, self._log = fleet, log
        self._vehicles = [(kind, name) for kind, each in enumerate(fleet) for name in each.ids or [""]]
        self._by_name: dict[str, set[Vehicle]] = {}
        for kind, name in self._vehicles:
            # Two of "van" have the ids "van 1" and "van 2".
            for key in {fleet[kind].name, re.sub(r" (\d+|\(\d+\))$", "", name)} - {""}:
                self._by_name.setdefault(loose(key), set()).add((kind, name))
        for key in {loose(name) for _, name in self._vehicles if name}:
            self._by_name[key] = set()
        for kind, name in self._vehicles:
            if name:
                self._by_name[loose(name)].add((kind, name))
        columns = dict.fromkeys((wish.table, wish.at) for stop in stops for wish in stop.vehicles)
        self._meant = {column for column in columns if self._is_meant(*column)}
        self._allowed = {stop: found for stop in stops if (found := self._of(stop)) is not None}

    def applied(self) -> tuple[tuple[VehicleType, ...], dict[PlaceRow, frozenset[str]]]:
        """The fleet, split so that each stop allows all of a type or none, and the ids that stops allow."""
        groups = list(dict.fromkeys(self._allowed.values()))
        if not groups:
            return self._fleet, {}
        ids = {group: frozenset(name for _, name in group) for group in groups}
        skills = {group: self._skill(group) for group in groups if not self._has_own_ids(group, ids[group])}
        parts: dict[tuple[int, tuple[bool, ...]], list[str]] = {}
        for vehicle in self._vehicles:
            parts.setdefault((vehicle[0], tuple(vehicle in group for group in groups)), []).append(vehicle[1])
        fleet = []
        for (kind, _), names in parts.items():
            own = {skill for group, skill in skills.items() if (kind, names[0]) in group}
            whole = replace(self._fleet[kind], skills=self._fleet[kind].skills | own)
            fleet.append(replace(whole, ids=tuple(names), count=len(names)) if whole.ids else whole)
        for stop, group in self._allowed.items():
            stop.skills |= {skills[group]} if group in skills else set()
        return tuple(fleet), {
            stop: ids[group] for stop, group in self._allowed.items() if group not in skills
        }

    def _has_own_ids(self, group: frozenset[Vehicle], ids: frozenset[str]) -> bool:
        """Whether the ids name these vehicles and no others. Another depot may use the same ids."""
        return "" not in ids and all(vehicle in group for vehicle in self._vehicles if vehicle[1] in ids)

    def _skill(self, group: frozenset[Vehicle]) -> str:
        names = dict.fromkeys(f"{self._fleet[kind].name} {name}".strip() for kind, name in sorted(group))
        return f"of being {' or '.join(names)}".casefold()

    def _names_in(self, cell: str) -> list[str]:
        return [cell] if loose(cell) in self._by_name or folded(cell) in EVERY else terms_in(cell)

    def _is_meant(self, table: InputTable, at: int) -> bool:
        """A column of vehicles may be a wish, or only yesterday's plan."""
        title, field = table.header_cells[at], table.columns[at].field
        names = [name for cell in dict.fromkeys(table.sample(at)) for name in self._names_in(cell)]
        is_plan = any(not PLAN_WORDS.isdisjoint(words_of(other)) for other in table.header_cells[:100])
        is_wish = "obliged" in rules_of(title) or "wanted" in signs_of(title) or "fixed" in concepts_of(title)
        is_known = any(loose(name) in self._by_name for name in names)
        is_clear = (
            is_wish or (folded(title) == "vehicle" and not is_plan) or (field == "vehicle_type" and is_known)
        )
        if at in table.recipe.columns or (is_clear and self._by_name):
            return True
        choices, question = {IGNORE: "Plan without this rule"}, "Add them to the fleet, or plan without them."
        said = f"{table.title(at)} in {table.name} names vehicles such as {quoted(next(iter(names), ''))}"
        if is_known:
            choices = {USE: "Yes, by that vehicle only", IGNORE: "No, by any vehicle"}
            question = "Must each stop be served by the vehicle that it names?"
        else:
            said += ", which are not in the fleet"
        key = rule_key(table, "vehicle" if field == "vehicle" else "skills", at)
        return self._log.ask(key, f"{said}. {question}", choices, sheet=table.name) == USE

    def _of(self, stop: PlaceRow) -> frozenset[Vehicle] | None:
        """None if any vehicle will do."""
        wishes = [wish for wish in stop.vehicles if (wish.table, wish.at) in self._meant]
        if not (groups := [group for wish in wishes if (group := self._named_by(wish))]):
            return None
        if not (common := frozenset.intersection(*groups)):
            table, row, at = wishes[-1]
            message = "No vehicle fits both this cell and the rest of its order. Name the same vehicle."
            self._log.fault(message, table.name, table.numbers[row], at)
        return common if 0 < len(common) < len(self._vehicles) else None

    def _named_by(self, wish: VehicleWish) -> frozenset[Vehicle]:
        table, row, at = wish
        found: set[Vehicle] = set()
        for name in self._names_in(table.cells(at)[row]):
            if loose(name) in self._by_name:
                found |= self._by_name[loose(name)]
            elif folded(name) in EVERY:
                found.update(self._vehicles)
            elif (table.name, table.numbers[row]) not in self._log.bad_rows:
                known = dict.fromkeys(name or self._fleet[kind].name for kind, name in self._vehicles)
                has = (
                    f"The fleet has {listed(map(quoted, filter(None, known)))}"
                    if any(known)
                    else "No vehicle has a name"
                )
                self._log.fault(
                    f"The vehicle {quoted(name)} is not in the fleet, or is not available. {has}. "
                    "Fix the cell, or add the vehicle.",
                    table.name,
                    table.numbers[row],
                    at,
                )
        return frozenset(found)
