"""The messages between a worker and its solver process. Each is one line of JSON."""

from typing import Literal, NotRequired, TypeAlias, TypedDict

from vrpsite.json_types.stored import (
    FrontRecord,
    OptionValues,
    PlanFigures,
    SketchLayer,
    StoredFinding,
    StoredRoute,
)


class Job(TypedDict):
    """One attempt at a run."""

    file: str
    """The stored instance, in base 64."""
    filename: str
    options: OptionValues
    start: list[StoredRoute] | None
    # The remaining keys say how far earlier attempts got.
    plans: list[PlanFigures]
    front: FrontRecord | None
    seconds: float
    iterations: int
    progress: float
    last_plan: int
    """The highest plan number that has been used."""


Command: TypeAlias = Job | Literal["stop", "alive"]
"""What a worker sends. "alive" renews the solver's lease on the run."""


class RunChanges(TypedDict, total=False):
    """New values for the columns of `Run` that have these names."""

    state: Literal["finished", "stopped", "failed"]
    error: str
    status: str
    phase: str
    progress: float
    seconds: float
    iterations: int
    findings: list[StoredFinding]
    plans: list[PlanFigures]
    front: FrontRecord | None
    sketch: list[SketchLayer]


class RunReport(TypedDict):
    """What a solver process sends while it has a job."""

    row: RunChanges
    routes: NotRequired[list[tuple[int, list[StoredRoute]]]]
    """The number and the routes of each plan that has not been reported before."""


class Ready(TypedDict):
    """A solver process sends this once, when it has loaded its kernels."""

    ready: Literal[True]
