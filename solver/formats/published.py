"""What a published plan is a record for: the objective, the rounding and the value."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from solver.checks import check
from solver.formats.base import InputFile
from solver.formats.reading import parse_plan
from solver.model import Instance, Objective, Rounding

COST = re.compile(r"Cost\s*:?\s*(\d{1,30}(\.\d{1,30})?)$", re.IGNORECASE)
SINTEF_HEADER = re.compile(r"Instance name\s*:", re.IGNORECASE)
ROUNDINGS: tuple[Rounding, ...] = ("none", "trunc1", "nearest")
COST_SCALES = (1, 10, 100, 1000)  # Solvers that compute in whole numbers state their costs scaled.
COST_TOLERANCE = 1e-5  # They also round each leg.


class PublishedValue(NamedTuple):
    objective: Objective
    rounding: Rounding
    value: float


def published_value(data: bytes, instance: Instance) -> PublishedValue | None:
    """A plan's value as the verifier recomputes it, or None unless it is feasible at the cost that it states.

    A plan does not say how its legs were rounded. If it states its cost, the rounding is the one that gives
    that cost. Otherwise it is the instance's own. SINTEF's records are the plans with the fewest vehicles.
    """
    plan, lines = parse_plan(data, instance), InputFile(data).lines
    stated = next((match[1] for line in lines if (match := COST.match(line.text))), None)
    objective: Objective = "vehicles" if any(SINTEF_HEADER.match(line.text) for line in lines[:1]) else "cost"
    for rounding in dict.fromkeys((instance.rounding, *(ROUNDINGS if stated else ()))):
        checked = check(replace(instance, rounding=rounding), plan)
        if checked.feasible and (stated is None or _agrees(checked.cost, stated)):
            return PublishedValue(objective, rounding, getattr(checked, objective))
    return None


def _agrees(cost: float, stated: str) -> bool:
    """A stated cost with decimals may be rounded or cut off after the last of them."""
    decimals = len(stated.partition(".")[2].rstrip("0"))
    within = 10.0**-decimals if decimals else 0
    return any(
        math.isclose(cost * scale, float(stated), rel_tol=COST_TOLERANCE, abs_tol=within)
        for scale in COST_SCALES
    )
