"""The plans that a run keeps for its curve and its replay."""

import math
from typing import TypeVar

from vrpsite.json_types.stored import HypervolumeSample, PlanFigures

Entry = TypeVar("Entry", PlanFigures, HypervolumeSample)

MOST_PLANS = 100


def thin_history(history: list[Entry]) -> list[Entry]:
    """Drop the most crowded plans, never the first or the last.

    Crowding is measured on the square root of time, since most of a search's progress comes early.
    """
    kept = list(history)
    while len(kept) > MOST_PLANS:
        at = [math.sqrt(plan["seconds"]) for plan in kept]
        _, crowded = min((at[index + 1] - at[index - 1], index) for index in range(1, len(kept) - 1))
        del kept[crowded]
    return kept
