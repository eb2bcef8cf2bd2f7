"""The plan in an answer of VROOM's format, whether VROOM or Routefront wrote it."""

import re
from collections import defaultdict
from itertools import count, takewhile
from typing import Any

import numpy as np
from pydantic import BaseModel, FiniteFloat, ValidationError

from solver.checks import check
from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.vroom.document import ONLY_VROOM, Id, StepType
from solver.formats.vroom.faults import TASK_TYPES
from solver.formats.vroom.fleet import shift_id
from solver.formats.vroom.places import typed_id
from solver.model import Instance, Plan, Route
from solver.model.units import DAY
from solver.text.json_text import loads
from solver.text.lines import printable

CODE = re.compile(r'"code"\s*:\s*"?\d')
CONTENT = re.compile(r'"(unassigned|steps|error)"\s*:')


class _Step(BaseModel):
    type: StepType
    id: Id | None = None
    job: Id | None = None
    """The older name of `id`."""
    arrival: FiniteFloat = 0


class _Route(BaseModel):
    vehicle: Id
    steps: list[_Step]


class _Answer(BaseModel):
    routes: list[_Route]


def recognises(file: InputFile) -> bool:
    return file.text.lstrip().startswith("{") and bool(CODE.search(file.text) and CONTENT.search(file.text))


def read_plan(file: InputFile, instance: Instance) -> Plan:
    by_vehicle = defaultdict(list)
    for route in _routes(loads(file.text)):
        by_vehicle[route.vehicle].append(route)
    depot_of = {name: instance.ids[each.depot] for each in instance.fleet for name in each.ids}
    routes = []
    for vehicle, stated in by_vehicle.items():
        shifts = list(takewhile(depot_of.__contains__, (shift_id(vehicle, rank) for rank in count(1))))
        choices = [
            [
                Route(depot_of.get(name, instance.ids[0]), _stops(route, instance), name)
                for name in shifts or [vehicle]
            ]
            for route in stated
        ]
        routes += _in_their_shifts(instance, stated, choices)
    return Plan(tuple(routes))


def _routes(document: Any) -> list[_Route]:
    if document.get("error"):
        raise InputError(
            f"This answer of VROOM's holds no plan, but an error: {printable(str(document['error']))}"
        )
    try:
        return _Answer.model_validate(document).routes
    except ValidationError as error:
        path = "".join(
            f"[{step}]" if isinstance(step, int) else f".{step}" for step in error.errors()[0]["loc"]
        )
        raise InputError(
            f"In this answer of VROOM's, {path.lstrip('.')} is missing or has the wrong form. "
            'Each of its "routes" needs a "vehicle", and "steps" with a "type", such as "job", and an "id".'
        ) from None


def _stops(route: _Route, instance: Instance) -> tuple[str, ...]:
    tasks = [(step.type, step.id or step.job or "") for step in route.steps if step.type in TASK_TYPES]
    return tuple(typed_id(*task) if typed_id(*task) in instance.node_of else task[1] for task in tasks)


def _in_their_shifts(instance: Instance, stated: list[_Route], choices: list[list[Route]]) -> list[Route]:
    """An answer does not say to which of a vehicle's shifts a route belongs, so each gets one that fits."""
    chosen = [options[0] for options in choices]
    if len(choices[0]) > 1:
        from scipy.optimize import linear_sum_assignment  # Slow to load, and few plans need it.

        misfits = [
            [_misfit(instance, route, each) for each in options]
            for route, options in zip(stated, choices, strict=True)
        ]
        for row, column in zip(*linear_sum_assignment(np.array(misfits)), strict=True):
            chosen[row] = choices[row][column]
    return chosen


def _misfit(instance: Instance, stated: _Route, route: Route) -> float:
    """The rules that the route breaks, and then how far it starts from the answer's time of day."""
    plan = check(instance, Plan((route,)))
    if not plan.routes:
        return 0
    apart = (plan.routes[0].leaves - stated.steps[0].arrival / 60) % DAY
    return len(plan.violations) * DAY + min(apart, DAY - apart)


FORMAT = Format(
    name="VROOM answer",
    extension="json",
    recognises=recognises,
    read_plan=read_plan,
    not_an_instance=f"This file looks like an answer of VROOM's. {ONLY_VROOM}",
)
