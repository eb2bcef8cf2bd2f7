"""Everything that the draft's page shows."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from solver.checks import impossibilities
from solver.formats import snapshot
from solver.model import Instance, count_depots, end_places
from solver.options import Options
from solver.tables import ENCODINGS, ENTERED, ROLES, SEPARATORS
from solver.text import counted
from vrpsite.instances.fleet import fleet_table
from vrpsite.tables.bad_rows import bad_rows
from vrpsite.tables.depots import depots
from vrpsite.tables.draft_tables import DraftTables, tables_of
from vrpsite.tables.fleet import entered_fleet
from vrpsite.tables.fleet_rules import has_fleet_sheet, same_fleet, with_one_fleet
from vrpsite.tables.instance_creation import as_ruled, rules_for
from vrpsite.tables.models import Draft
from vrpsite.tables.outdated import is_outdated
from vrpsite.tables.preview import preview
from vrpsite.web.wording import option_value

MOST_SHOWN = 20
CAUSES_SHOWN = 4


def context(draft: Draft, query: Mapping[str, str]) -> dict[str, Any]:
    """`query` holds what is on view: the `sheet`, the depot to `find`, and the pages of rows."""
    read = tables_of(draft).reading.instance
    draft = with_one_fleet(draft)
    tables = tables_of(draft)
    reading = tables.reading
    faults = [fault for fault in reading.faults if not (fault.row and fault.sheet in tables.sheets)]
    bad = bad_rows(tables, query)
    tabs = _tabs(tables)
    chosen = next((tab for tab in tabs if str(tab["rank"]) == query.get("sheet")), None) or min(
        tabs, key=lambda tab: tab["role"] != ROLES["stops"], default=None
    )
    ruled = as_ruled(draft, reading.instance)
    causes = impossibilities(ruled) if ruled else []
    outdated = is_outdated(draft, read)
    questions = len(reading.open_questions) + outdated
    return {
        "draft": draft,
        "outdated": outdated,
        "name": (draft.instance or draft).name,
        "files": tables.files,
        "reading": reading,
        "faults": faults[:MOST_SHOWN],
        "more_faults": len(faults[MOST_SHOWN:]),
        "bad_rows": bad,
        "needs": _needs(len(faults), sum(entry["count"] for entry in bad), questions),
        "causes": causes[:CAUSES_SHOWN],
        "more_causes": len(causes[CAUSES_SHOWN:]),
        "answered": [question for question in reading.questions if question.answer is not None],
        "findings": reading.findings[:MOST_SHOWN],
        "more_findings": len(reading.findings[MOST_SHOWN:]),
        "tabs": tabs,
        "tab": chosen,
        "preview": chosen and preview(tables, chosen["sheet"], query),
        "depots": depots(tables, query.get("find", "")),
        **_fleet(draft, read, ruled),
        "entered": entered_fleet(tables),
        "contents": _contents(ruled) if ruled else "",
        "map_version": _version(reading.preview),
        "choices": {"roles": ROLES, "encodings": ENCODINGS, "separators": SEPARATORS},
        "entered_sheet": ENTERED,
    }


def _fleet(draft: Draft, read: Instance | None, ruled: Instance | None) -> dict[str, Any]:
    """The fleet that runs will use. `read` is what the tables say, and `ruled` what a run gets."""
    from_sheet = has_fleet_sheet(tables_of(draft))
    made, old = draft.instance, draft.revises
    read_otherwise = made and not (read and same_fleet(read, made.as_read(by_road=False)))
    rules = rules_for(draft, ruled) if ruled else {}
    return {
        "has_fleet_sheet": from_sheet,
        "fleet": fleet_table(ruled) if ruled and (from_sheet or draft.fleet_rules or read_otherwise) else [],
        "fleet_rules": _in_words(draft.fleet_rules),
        "other_rules": _in_words({name: rules[name] for name in ("use_all", "speed") if name in rules}),
        "read_otherwise": read_otherwise,
        "drops_rules": from_sheet and old and old.fleet_rules and not draft.fleet_rules,
    }


def _in_words(rules: dict[str, Any]) -> list[str]:
    """In the order of the form, since PostgreSQL does not keep that of a JSON object."""
    titled = (
        (name, str(field.title), rules[name]) for name, field in Options.model_fields.items() if name in rules
    )
    return [
        title if value is True else f"{title} {option_value(name, value)}" for name, title, value in titled
    ]


def _tabs(tables: DraftTables) -> list[dict[str, Any]]:
    troubled = {fault.sheet for fault in tables.reading.faults}
    return [
        {
            "rank": rank,
            "sheet": sheet,
            "role": ROLES[tables.reading.recipe.sheets[name].role or "ignored"],
            "troubled": name in troubled,
        }
        for rank, (name, sheet) in enumerate(tables.sheets.items())
    ]


def _needs(faults: int, rows: int, questions: int) -> str:
    counts = {"fault": faults, "bad row": rows, "question": questions}
    return ", ".join(counted(count, thing) for thing, count in counts.items() if count)


def _contents(instance: Instance) -> str:
    counts = [vehicle_type.count for vehicle_type in instance.fleet]
    vehicles = "vehicles as needed" if None in counts else counted(sum(filter(None, counts)), "vehicle")
    return f"{counted(instance.stops, 'stop')}, {counted(count_depots(instance), 'depot')}, {vehicles}"


@lru_cache(maxsize=2)
def _version(instance: Instance | None) -> str:
    """A hash that changes only if the map would, so that editing the fleet keeps the map and its zoom."""
    if instance is None:
        return ""
    places = snapshot.dump(replace(instance, fleet=(), findings=()))
    return hashlib.sha256(places + str(end_places(instance)).encode()).hexdigest()
