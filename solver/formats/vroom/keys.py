"""Keys that VROOM does not define. Some are a rule under the wrong name, and the others only describe.

VROOM ignores both kinds. But a plan that overruns a shift, because the file said "time_windows" for
"time_window", is wrong to whoever wrote the file. So the first kind is refused, and the second is mentioned.
"""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

from solver.formats.vroom.document import (
    Costs,
    Matrices,
    VroomBreak,
    VroomJob,
    VroomPart,
    VroomProblem,
    VroomShipment,
    VroomTask,
    VroomVehicle,
)
from solver.model import Finding
from solver.text.lines import quoted

MOST_NAMED = 10
DESCRIPTIVE = {"id", "description", "type", "options"}
PLACES: dict[type[VroomPart], str] = {
    VroomProblem: "at the top level",
    VroomJob: "on a job",
    VroomVehicle: "on a vehicle",
    Costs: 'in a vehicle\'s "costs"',
    Matrices: 'in "matrices", under a profile',
    VroomShipment: "on a shipment",
    VroomTask: "on a shipment's pickup or delivery",
    VroomBreak: "on a break",
}
RELATED: dict[type[VroomPart], type[VroomPart]] = {VroomShipment: VroomTask, VroomTask: VroomShipment}

_WINDOW = (
    r"windows?|tws?|earliest|latest|deadline|due|ready|opens?|opening|closes?|closing|shifts?|slots?|"
    r"(start|end|arrival|departure|release|delivery) (time|at)|time (start|end|from|to)|working hours|"
    r"not (before|after)|availability|available (from|until|to)"
)
_LOAD = r"demands?|loads?|payload|weights?|volumes?|quantity|quantities|qty|size|kg|pallets|amounts?|capacity"
_SETUP = r"set ?up|preparation"
_SERVICE = r"duration|(service|stop|dwell|unloading|handling) (times?|seconds|secs?|s|minutes|mins?)"
_SKILLS = r"skills?|(allowed|required) vehicles?|^vehicles?( ids?)?$"
_PRIORITY = r"priority|penalty|prize"
_OF_TASKS = {"time_windows": rf"{_WINDOW}|^(start|end)$", "setup": _SETUP, "service": _SERVICE}
_OF_SHIPMENTS = {"amount": _LOAD, "skills": _SKILLS, "priority": _PRIORITY}
# Other names for each of VROOM's keys, as whole words of an unknown key. The first match counts.
SYNONYMS: dict[type[VroomPart], dict[str, str]] = {
    VroomProblem: {
        "matrices": r"matrix|matrices|durations?|distances?|travel times?",
        "shipments": r"shipments?|pickups?",
        "": rf"{_WINDOW}|{_LOAD}|max|maximum|constraints?|objectives?",
    },
    VroomJob: {
        "time_windows": rf"{_WINDOW}|^(start|end)$",
        "pickup": r"^(pick ?up|collection)s?( (amounts?|quantity|weight|load))?$",
        "delivery": rf"{_LOAD}|^deliver(ies)?$",
        "setup": _SETUP,
        "service": _SERVICE,
        "skills": _SKILLS,
        "priority": _PRIORITY,
    },
    VroomShipment: _OF_SHIPMENTS | _OF_TASKS | {"": r"max|maximum"},
    VroomTask: _OF_TASKS | _OF_SHIPMENTS,
    VroomBreak: {
        "time_windows": _OF_TASKS["time_windows"],
        "service": rf"{_SERVICE}|length",
        "max_load": _LOAD,
    },
    VroomVehicle: {
        "time_window": _WINDOW,
        "capacity": rf"{_LOAD}|capacities",
        "costs": r"costs?|fixed|per (km|hour)",
        "max_distance": r"(max|maximum)( \w+)* (distance|range|km)|distance limit|^range$",
        "max_tasks": r"(max|maximum|limit)( \w+)* (tasks?|jobs|stops|orders|visits|deliveries)",
        "max_travel_time": r"(max|maximum)( \w+)* (time|duration|hours|driving)|(time|duration) limit",
        "speed_factor": r"speed",
        "profile": r"profile|^(travel )?mode$",
        "breaks": r"breaks?|lunch",
        "skills": r"skills?",
        "end": r"^end (location|point|depot|coordinates)|return to|round ?trip",
        "": r"max|maximum|min|limit|^count$",
    },
}
_MEASURE = re.compile(r"[\d\s.,:/TZ+-]*\d[\d\s.,:/TZ+-]*[a-z]{0,3}", re.IGNORECASE)


class UnknownKey(NamedTuple):
    owner: str
    """Such as 'Job "7"'."""
    part: VroomPart
    related: VroomPart | None
    """The shipment of a pickup or a delivery, or the pickup of a shipment."""
    key: str
    value: Any


def unknown_keys(problem: VroomProblem) -> Iterator[UnknownKey]:
    """Every key for which the document has no field."""
    for owner, part, related in _parts(problem):
        for key, value in (part.model_extra or {}).items():
            yield UnknownKey(owner, part, related, key, value)


def _parts(problem: VroomProblem) -> Iterator[tuple[str, VroomPart, VroomPart | None]]:
    yield "The VROOM problem", problem, None
    yield from (("The profile", matrices, None) for matrices in problem.profiles.values())
    for task in problem.tasks:
        yield task.title, task.part, None if task.type == "job" else task.order
        if task.type == "pickup":
            yield f"The shipment of pickup {quoted(task.part.id)}", task.order, task.part
    for vehicle in problem.vehicles:
        yield from ((vehicle.title, part, None) for part in (vehicle, vehicle.costs, *vehicle.breaks))


def review(problem: VroomProblem) -> tuple[list[str], list[Finding]]:
    """A fault for each key that looks like a rule, and a finding that names the harmless ones."""
    meanings: dict[tuple[type[VroomPart], str], _Meaning | None] = {}
    faults: dict[tuple[type[VroomPart], str], str] = {}
    harmless: dict[str, None] = {}
    for unknown in unknown_keys(problem):
        kind = type(unknown.part)
        if (known := (kind, unknown.key)) not in meanings:
            meanings[known] = _meaning(*known)
        if (meaning := meanings[known]) and _states_a_rule(unknown, meaning):
            faults.setdefault(known, _fault(unknown, meaning))
        else:
            harmless[unknown.key] = None
    names = ", ".join(map(quoted, list(harmless)[:MOST_NAMED]))
    notes = [Finding(f"These keys are unknown, and were ignored: {names}.")] if harmless else []
    return list(faults.values()), notes


class _Meaning(NamedTuple):
    key: str
    """VROOM's key for the rule, or empty if it has none."""
    kind: type[VroomPart]
    """The part on which that key belongs."""
    misspelt: bool
    """Otherwise the unknown key only has a word of the rule in it."""


def _rule_keys(kind: type[VroomPart]) -> list[str]:
    return [key for key in kind.model_fields if key not in DESCRIPTIVE]


def _meaning(kind: type[VroomPart], key: str) -> _Meaning | None:
    words = " ".join(re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", key[:100])).lower()
    spelt = words.replace(" ", "_")
    if close := get_close_matches(spelt, _rule_keys(kind), 1, cutoff=0.8):
        # "delivery_id" is near "delivery", but says something else about it.
        longer = spelt.startswith(f"{close[0]}_") or spelt.endswith(("_id", "_ids", "_name", "_type"))
        if not longer or spelt == close[0]:
            return _Meaning(close[0], kind, misspelt=True)
    if spelt in DESCRIPTIVE or re.search(r"(?<!vehicle) (ids?|names?|notes?|units?)$", words):
        return None
    synonyms = SYNONYMS.get(kind, {"": ".*"})  # Costs and matrices hold nothing but rules.
    rule = next((rule for rule, names in synonyms.items() if re.search(rf"\b({names})\b", words)), None)
    related = RELATED.get(kind)
    if related and (rule or spelt) in _rule_keys(related) and rule not in kind.model_fields:
        return _Meaning(rule or spelt, related, misspelt=False)
    home = next((other for other in PLACES if spelt in _rule_keys(other)), None)
    if home and not rule:
        return _Meaning(spelt, home, misspelt=False)
    return None if rule is None else _Meaning(rule, kind, misspelt=False)


def _states_a_rule(unknown: UnknownKey, meaning: _Meaning) -> bool:
    part, value = unknown.part, unknown.value
    if meaning.key == "profile":
        return bool(value != (part.profile if isinstance(part, VroomVehicle) else "car"))
    # On a vehicle, zero may be a limit.
    if value in ("", [], {}) or (value == 0 and not isinstance(part, VroomVehicle)):
        return False
    if isinstance(value, str) and meaning.key != "skills" and not _MEASURE.fullmatch(value[:100]):
        return False
    home = next((each for each in (part, unknown.related) if each and type(each) is meaning.kind), None)
    stated = home.model_fields_set if home else set()
    if meaning.misspelt:
        return meaning.key not in stated or value != part.model_dump(mode="json")[meaning.key]
    # Beside VROOM's own key, a "weight" or a "start_time" repeats the rule for people.
    alike = {"delivery": ("delivery", "amount", "pickup"), "end": ("end", "end_index"), "costs": ()}
    return stated.isdisjoint(alike.get(meaning.key, (meaning.key,)))


def _fault(unknown: UnknownKey, meaning: _Meaning) -> str:
    kind, key = type(unknown.part), quoted(unknown.key)
    said = f"{unknown.owner} has {key}, which looks like a rule, but VROOM has no such key {PLACES[kind]}."
    if not meaning.key:
        return f"{said} Remove it."
    if meaning.kind is not kind:
        return f'{said} Write "{meaning.key}" {PLACES[meaning.kind]}, or remove it.'
    form = meaning.kind.model_fields[meaning.key].examples
    return f'{said} Write "{meaning.key}"{f", such as {form[0]}" if form else ""}, or remove it.'
