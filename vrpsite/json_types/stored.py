"""The JSON columns of runs, plans and experiments.

Rows that earlier releases wrote must still open. So a key is never renamed or removed, and a new key is
`NotRequired`.
"""

from typing import Any, NotRequired, TypeAlias, TypedDict

from solver.model import Point

OptionValues: TypeAlias = dict[str, Any]
"""Fields of `solver.Options` by name. `Options` declares their types, and validates them."""

SketchLayer: TypeAlias = dict[str, Any]
"""A layer from solver/model/sketch.py: its fields, and its class name in lower case as `shape`."""


class StoredRoute(TypedDict):
    """A route, by the ids in the instance's file."""

    key: int
    """Identifies the route from one plan to the next, and picks its colour."""
    depot: str
    vehicle: str | None
    stops: list[str]
    reloads: NotRequired[list[int]]
    """Only with several trips: for each return to the depot, how many of the stops come before it."""


class ShownFigures(TypedDict):
    """The numbers that describe one plan of a run, as far as browsers get them."""

    number: int
    """A run numbers its plans from 1, as it finds them."""
    seconds: float
    """How long the run had searched when it found the plan."""
    distance: float
    cost: float
    duration: float
    driving: float
    vehicles: int
    longest: float
    unserved: int
    """How many stops should have been served and are not."""
    skipped: NotRequired[int]
    """How many optional stops are left out, if any are. They are not among the `unserved`."""
    value: float
    """The figure that the run's curve follows. See `followed_figure`."""
    balance: NotRequired[float | None]
    """Only in a run that looks for a Pareto front. See `measured_balance`."""


class PlanFigures(ShownFigures):
    score: list[float]
    """Ranks plans of different runs. Lower is better. Read it with `score_of`."""


class HypervolumeSample(TypedDict):
    seconds: float
    value: float
    """As a percentage of the area between the origin and the reference point."""


class FrontRecord(TypedDict):
    """What a run keeps about its Pareto front, apart from the plans."""

    floor: float | None
    """A lower bound on the longest route, if that is what the run balances."""
    reference: Point | None
    """The reference point of the hypervolume. It is set by the first feasible plan, and then stays."""
    volumes: list[HypervolumeSample]


class StoredFinding(TypedDict):
    """A `solver.Finding`."""

    message: str
    stop: str | None
    leftOut: NotRequired[bool]
    """Marks the reason why a stop is unserved. The page lists these separately."""


class Variant(TypedDict):
    """An algorithm in an experiment, with one value for each of its parameters."""

    label: str
    algorithm: str
    params: dict[str, Any]


class BestKnown(TypedDict):
    """A row of an experiment's table of best known values."""

    set: str
    instance: str
    objective: str
    rounding: str
    vehicles: float | None
    value: float
    from_plan: NotRequired[bool]
    """It is the value of a solution file. The table's own rows come first."""
