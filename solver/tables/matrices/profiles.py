"""A set of matrices for each profile that the fleet names, such as "bicycle" beside "van"."""

import re
from collections.abc import Sequence
from copy import copy

from solver.model import Profile, Units
from solver.tables.cells.numerals import is_blank
from solver.tables.columns.unused import IGNORE, key_for
from solver.tables.headers.vocabulary import folded
from solver.tables.matrices.leg_lists import leg_ends, value_columns
from solver.tables.matrices.travel import TravelData, caption, read_travel
from solver.tables.reading_log import ReadingLog, listed, rows_named
from solver.tables.schema.roles import MATRICES, ROLES, Role
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted


def read_profiles(
    tables: Sequence[InputTable],
    fleets: Sequence[InputTable],
    places: Sequence[PlaceRow],
    log: ReadingLog,
    *,
    geographic: bool,
    timed: bool,
) -> TravelData:
    """The general matrices, and those of each profile. Without profiles, a vehicle's type may name one."""
    has_profiles = any(fleet.sample(at) for fleet in fleets for at in fleet.having("profile"))
    field = "profile" if has_profiles else "type"
    names = {folded(cell) for fleet in fleets for cell in fleet.texts(field) if not is_blank(cell)}
    sets = _by_profile(tables, names)
    is_doubled = len({table.role for table in tables}) < sum(map(len, sets.values()))
    if not sets.keys() - {""} or not (has_profiles or is_doubled):
        _ask_about_unused(fleets, log)
        return read_travel(tables, places, log, geographic=geographic, timed=timed)
    roles = {
        name: {role for table in own for role in value_columns(table, log)} for name, own in sets.items()
    }
    for fleet in fleets:
        _check_rows(fleet, field, roles, names, log)
    read = {}
    for name, own in sets.items():
        with log.about(name.replace(" ", "-") if len(sets) > 1 else ""):
            read[name] = read_travel(own, places, log, geographic=geographic, timed=timed, closes_both=False)
    return _together(read, places, field)


def _by_profile(tables: Sequence[InputTable], names: set[str]) -> dict[str, list[InputTable]]:
    """The matrices of each profile. Those that name none are under ""."""
    sets: dict[str, list[InputTable]] = {}
    for table in tables:
        if (at := _profile_column(table, names)) is None:
            said = _in_words(caption(table))
            name = max((name for name in sorted(names) if _in_words(name) in said), key=len, default="")
            sets.setdefault(name, []).append(table)
            continue
        kinds = ["" if is_blank(cell) else folded(cell) for cell in table.cells(at)]
        for name in dict.fromkeys(kind for kind in kinds if not kind or kind in names):
            part = copy(table)
            part.leave_out(
                {number for number, kind in zip(table.numbers, kinds, strict=True) if kind != name}
            )
            sets.setdefault(name, []).append(part)
    return sets


def _in_words(text: str) -> str:
    return " " + " ".join(re.findall(r"[^\W_]+", folded(text))) + " "


def _profile_column(table: InputTable, names: set[str]) -> int | None:
    """The column of a list of legs that names their profiles."""
    if not (names and (ends := leg_ends(table))):
        return None
    words = {name for name in names if not name.isdecimal()}
    others = (at for at in range(table.sheet.width) if at not in ends)
    return next((at for at in others if not words.isdisjoint(map(folded, set(table.cells(at))))), None)


def _ask_about_unused(fleets: Sequence[InputTable], log: ReadingLog) -> None:
    """Profiles without matrices change nothing, which matters only if the vehicles differ in them."""
    for fleet in fleets:
        for at in filter(fleet.sample, fleet.having("profile")):
            cells = fleet.sample(at)
            rows = [n for n, cell in zip(fleet.numbers, fleet.cells(at), strict=True) if cell == cells[-1]]
            said = f"{fleet.name}, {rows_named(rows)}: no matrix names the profile {quoted(cells[-1])}"
            if len(set(map(folded, cells))) == 1:
                log.note(f"{said}, so the profile has no effect.")
                continue
            log.ask(
                key_for(fleet, "no-profile"),
                f"{said}. Add a matrix for each profile, or let all vehicles use the same roads.",
                {IGNORE: "Plan without profiles"},
                sheet=fleet.name,
            )


def _check_rows(
    fleet: InputTable, field: str, roles: dict[str, set[Role]], names: set[str], log: ReadingLog
) -> None:
    """Every vehicle needs each kind of matrix that any has. One profile may use the general matrices."""
    needed = set().union(*roles.values())
    unknown = names - roles.keys() if field == "profile" else set()
    for number, cell in zip(fleet.numbers, fleet.texts(field), strict=True):
        name = "" if is_blank(cell) else folded(cell)
        lacking = [
            role for role in MATRICES if role in needed - roles.get(name, set()) - roles.get("", set())
        ]
        if lacking or (name in unknown and len(unknown) > 1):
            kind = ROLES[lacking[0]].lower() if lacking else "matrix"
            cause = (
                f"There is no {kind} for the profile {quoted(cell)}"
                if name
                else f"This vehicle has no profile, and there is no general {kind}"
            )
            log.fault(
                f"{cause}. The matrices are for {listed(map(quoted, filter(None, roles)))}. "
                "Fix the cell, or add a matrix with the profile in its name.",
                fleet.name,
                number,
                fleet.column(field),
            )
    if len(unknown) == 1 and "" in roles:
        log.note(f"No matrix names the profile {quoted(min(unknown))}, so it uses the general matrix.")


def _together(read: dict[str, TravelData], places: Sequence[PlaceRow], field: str) -> TravelData:
    """Where no matrix is general, the first profile's takes that place."""
    ordered = sorted(read.values(), key=lambda each: each is not read.get(""))
    distances = next((each.distances for each in ordered if each.distances is not None), None)
    durations = next((each.durations for each in ordered if each.durations is not None), None)
    units = Units(
        kilometres=any(each.units.kilometres for each in ordered),
        minutes=any(each.units.minutes for each in ordered),
    )
    is_placed = all(place.coordinates for place in places)
    profiles = {}
    for name, each in read.items():
        own_distances = None if each.distances is distances else each.distances
        own_durations = None if each.durations is durations else each.durations
        if own_distances is not None or own_durations is not None:
            # Without distances or coordinates, the travel times serve as distances.
            is_timed = distances is None and not is_placed
            profiles[name] = Profile(
                distances=own_durations if is_timed else own_distances, durations=own_durations
            )
    return TravelData(distances, durations, units, profiles, field)
