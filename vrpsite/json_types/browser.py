"""What the scripts in static/js receive: inside a page, from a request or over a websocket.

Share links get the same documents as owners do, so none of them holds a database id. A *node* is the index of
a depot or stop in the lists of the `Drawing`.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypeAlias, TypedDict

from solver.model import Point, StepKind
from vrpsite.json_types.stored import FrontRecord, ShownFigures, SketchLayer, StoredFinding


class Globe(TypedDict):
    """Converts a drawing's x and y back to longitude and latitude."""

    west: float
    """The longitude at which x is 0."""
    east: float
    """The increase of x per degree of longitude."""
    north: float
    """The increase of y per degree of latitude."""


class ShipmentDocument(TypedDict):
    name: str
    pickup: int
    delivery: int


class Drawing(TypedDict):
    """An instance as the map needs it. A list that may be null has an entry per node, unless it is unused."""

    ids: Sequence[str]
    depots: int
    """How many of the nodes are depots. They come first."""
    ends: list[int]
    """Those of the depots at which routes only end, such as drivers' homes."""
    x: list[float]
    y: list[float]
    schematic: bool
    """The positions are derived from a matrix, because the instance has no coordinates."""
    globe: Globe | None
    estimated: bool
    byRoad: bool
    unit: str
    clock: bool
    """Times are minutes since midnight."""
    loads: Sequence[str]
    """The name of each load dimension."""
    details: Mapping[str, Sequence[str]]
    """Text about the nodes, by column heading."""
    demand: list[list[float]] | None
    """What comes off at each node, shipments included. It is null only if no goods move at all."""
    collected: list[list[float]] | None
    shipments: list[ShipmentDocument]
    service: list[float] | None
    opens: list[float] | None
    closes: list[float | None] | None
    severalWindows: dict[int, list[tuple[float, float | None]]]
    """By node. `opens` and `closes` span them."""
    setup: list[float] | None
    release: list[float] | None
    priority: list[float] | None
    prize: list[float | None] | None
    skills: list[list[str]] | None
    allowedVehicles: dict[int, list[str]]
    """By node, for the stops that name their vehicles."""


class LabelledDrawing(Drawing):
    """A drawing, with what a page needs to label the plans on it."""

    distanceName: str
    source: str
    """Where the distances come from: "by road", "estimated", or empty for the file's own."""
    names: Sequence[str] | None
    namesVehicles: bool
    priced: bool
    reloads: bool
    """Some vehicle may make several trips."""
    benchmark: bool


class EventDocument(TypedDict):
    """A `solver.model.Step` that is not a stop."""

    kind: StepKind
    after: int
    """How many of the route's stops come before it."""
    node: int | None
    name: str
    """A break's name."""
    arrive: float
    start: float
    leave: float
    loaded: Sequence[float]
    unloaded: Sequence[float]
    load: Sequence[float]


class DayDocument(TypedDict):
    """What a route's itinerary adds to its visits. static/js/plan/steps.js puts the two together."""

    events: list[EventDocument]
    aboard: list[list[float]]
    """The load on leaving each stop."""
    setups: list[float]
    """The setup time at each stop. Empty if the route has none."""


class RouteDocument(TypedDict):
    key: int
    depot: int
    vehicle: str | None
    skills: list[str]
    open: bool
    openStart: bool
    end: int | None
    """The node at which it ends, or null if it is open."""
    stops: list[int]
    reloads: Sequence[int]
    distance: float
    cost: float
    driving: float
    load: Sequence[float]
    """The most that is aboard at once."""
    carried: Sequence[float]
    capacity: list[float | None]
    max_stops: float | None
    leaves: float
    returns: float
    visits: list[list[float]]
    """The arrival, the start of service and the departure at each stop. Empty unless the plan is `timed`."""
    day: NotRequired[DayDocument]
    """Left out where the visits say all, which keeps the messages of large plain instances small."""
    # Only an uploaded plan has these.
    number: NotRequired[int]
    faulty: NotRequired[bool]


class ViolationDocument(TypedDict):
    message: str
    stop: str | None
    # Only an uploaded plan has these.
    route: NotRequired[int | None]
    """The key of the route that breaks the rule."""
    node: NotRequired[int | None]


class PlanDocument(TypedDict):
    """A verified plan, by node."""

    number: NotRequired[int]
    """Only a run's plans have a number."""
    timed: bool
    open: bool
    unserved: list[int]
    """The stops that should have been served and are not."""
    skipped: list[int]
    """The optional stops that are left out."""
    violations: list[ViolationDocument]
    routes: list[RouteDocument]


RoadShapes: TypeAlias = list[list[list[Point]]]
"""For each route and each of its legs, the latitudes and longitudes along the road."""


class RoadsDocument(TypedDict):
    routes: RoadShapes | None
    reason: NotRequired[str]
    """Why there are no shapes."""


class FrontDocument(FrontRecord):
    landmarks: dict[str, int]
    """The plan numbers of "cheapest", "knee" and "fairest", as far as the front has them."""


class RunDocument(TypedDict):
    """Everything about a run that changes while it goes, except routes. Most keys are columns of `Run`."""

    name: str
    version: int
    state: str
    status: str
    phase: str
    progress: float
    seconds: float
    iterations: int
    error: str
    findings: list[StoredFinding]
    sketch: list[SketchLayer]
    active: bool
    stopping: bool
    interrupted: bool
    secondsLeft: float | None
    solverVersion: str
    plans: list[ShownFigures]
    history: list[ShownFigures]
    front: FrontDocument | None


Condition: TypeAlias = Literal[
    "open", "no-worker", "no-queue", "no-database", "damaged-database", "disk-full"
]
"""What keeps all runs waiting, or "open" if nothing does. Each websocket message has it."""


class BalanceDocument(TypedDict):
    """What a Pareto front balances: the fields of `solver.model.Balance`, and the page's words for them."""

    measure: str
    workload: str
    fleet: int
    name: str
    gain: str
    """Describes an improvement. The page puts a percentage in place of the braces."""
    idle: str
    """Says whether idle vehicles count."""


class ReferencePlan(TypedDict):
    distance: float
    vehicles: int
    unserved: int
    faults: str
    words: tuple[str, str]
    """The words for a run that is better than this plan, and for one that is worse."""


class Reference(TypedDict):
    """What a run's gap is measured from."""

    label: str
    figure: Literal["distance", "cost", "value"]
    """Which figure of the run's plans is compared with `value`."""
    value: float
    plan: NotRequired[ReferencePlan]
    """Only if the reference is an uploaded plan."""


class ChosenPlan(TypedDict):
    plan: int


class ComparedRun(TypedDict):
    """One run on a comparison's page."""

    url: str
    rank: int
    algorithm: str
    remarks: list[str]
    byRoad: bool
    known: float | None
    knownFigure: str
    """The figure of which `known` is the best known value."""
    figure: str
    measure: str
    balance: BalanceDocument | None
    kind: str | None
    """Fronts with the same value here have the same trade-off and rules, so they can share a chart."""
    run: RunDocument
    choice: NotRequired[ChosenPlan | None]
    """Only in a report."""


class ReportContents(TypedDict):
    """What a report holds about a run, so that it opens without the site."""

    run: RunDocument
    choice: ChosenPlan | None
    answers: dict[str, PlanDocument | RoadsDocument | None]
    """The responses that the page would otherwise fetch, by address."""
