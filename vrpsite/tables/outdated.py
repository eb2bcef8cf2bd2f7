"""Instances that an earlier release made from tables which are now read differently."""

import numpy as np

from solver.model import Instance
from solver.tables import STOP_FIELDS
from vrpsite.tables.models import Draft

FIGURES = (
    *("demand", "pickup", *STOP_FIELDS, "windows", "release", "priority", "prize"),
    *("coordinates", "distances", "durations"),
)


def is_outdated(draft: Draft, read: Instance | None) -> bool:
    """Whether runs would have other places or legs than those that the draft's page shows."""
    if not (draft.instance and read):
        return False
    made = draft.instance.as_read(by_road=False)
    return (made.depots, made.metric) != (read.depots, read.metric) or not all(
        np.array_equal(getattr(made, name), getattr(read, name)) for name in FIGURES
    )
