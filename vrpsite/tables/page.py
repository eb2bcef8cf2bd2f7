"""Everything that the draft's page shows."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from solver.checks import impossibilities
from solver.formats import snapshot
from solver.model import Instance
from solver.tables import ENCODINGS, ENTERED, ROLES, SEPARATORS
from vrpsite.instances.fleet import fleet_table
from vrpsite.tables.bad_rows import bad_rows
from vrpsite.tables.depots import depots
from vrpsite.tables.fleet import entered_fleet
from vrpsite.tables.making import FLEET_RULES, as_ruled
from vrpsite.tables.models import Draft
from vrpsite.tables.preview import preview
from vrpsite.tables.readings import Tables, tables_of
from vrpsite.wording import counted

MOST_SHOWN = 20
CAUSES_SHOWN = 4


def context(draft: Draft, query: Mapping[str, str]) -> dict[str, Any]:
    """`query` holds what is on view: the `sheet`, the depot to `find`, and the pages of rows."""
    tables = tables_of(draft)
    reading = tables.reading
    faults = [fault for fault in reading.faults if not (fault.row and fault.sheet in tables.sheets)]
    bad = bad_rows(tables, query)
    tabs = _tabs(tables)
    chosen = next((tab for tab in tabs if str(tab["rank"]) == query.get("sheet")), None) or min(
        tabs, key=lambda tab: tab["role"] != ROLES["stops"], default=None
    )
    has_fleet_sheet = any(said.role == "fleet" for said in reading.recipe.sheets.values())
    causes = impossibilities(as_ruled(draft, reading.instance)) if reading.instance else []
    return {
        "draft": draft,
        "name": (draft.instance or draft).name,
        "files": tables.files,
        "reading": reading,
        "faults": faults[:MOST_SHOWN],
        "more_faults": len(faults[MOST_SHOWN:]),
        "bad_rows": bad,
        "needs": _needs(len(faults), sum(entry["count"] for entry in bad), len(reading.open_questions)),
        "causes": causes[:CAUSES_SHOWN],
        "more_causes": len(causes[CAUSES_SHOWN:]),
        "answered": [question for question in reading.questions if question.answer is not None],
        "findings": reading.findings[:MOST_SHOWN],
        "more_findings": len(reading.findings[MOST_SHOWN:]),
        "tabs": tabs,
        "tab": chosen,
        "preview": chosen and preview(tables, chosen["sheet"], query),
        "depots": depots(tables, query.get("find", "")),
        "has_fleet_sheet": has_fleet_sheet,
        "fleet": fleet_table(reading.instance) if reading.instance and has_fleet_sheet else [],
        "entered": entered_fleet(tables),
        "contents": _contents(reading.instance) if reading.instance else "",
        "map_version": _version(reading.preview),
        "drops_rules": draft.revises and draft.revises.rules.keys() & FLEET_RULES,
        "choices": {"roles": ROLES, "encodings": ENCODINGS, "separators": SEPARATORS},
        "entered_sheet": ENTERED,
    }


def _tabs(tables: Tables) -> list[dict[str, Any]]:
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
    counts = [kind.count for kind in instance.fleet]
    vehicles = "vehicles as needed" if None in counts else counted(sum(filter(None, counts)), "vehicle")
    return f"{counted(instance.stops, 'stop')}, {counted(instance.depots, 'depot')}, {vehicles}"


@lru_cache(maxsize=2)
def _version(instance: Instance | None) -> str:
    """It changes whenever the map would, so that editing the fleet leaves the map and its zoom alone."""
    if instance is None:
        return ""
    return hashlib.sha256(snapshot.dump(replace(instance, fleet=(), findings=()))).hexdigest()
