"""One step of a route's day, as `solver.checks.itinerary` lists them."""

from dataclasses import dataclass
from typing import Literal

from solver.model.fleet import Break

StepKind = Literal["start", "stop", "reload", "break", "end"]


@dataclass(frozen=True, kw_only=True, slots=True)
class Step:
    """The vehicle waits from `arrive` to `start`, and works or rests from then until `leave`.

    The work is loading at the start and at a reload, and setup followed by service at a stop.
    """

    kind: StepKind
    node: int | None
    """None for a break, and for a start or an end that has no place."""
    arrive: float
    start: float
    leave: float
    setup: float = 0.0
    loaded: tuple[float, ...]
    """What goes aboard at this step, in each load dimension."""
    unloaded: tuple[float, ...]
    """What comes off. At a reload and at the end, this is everything that is still aboard."""
    load: tuple[float, ...]
    """What is aboard on leaving."""
    distance: float
    """From the route's start. A break part of the way along a leg has that share of the leg."""
    driving: float
    """From the route's start."""
    rest: Break | None = None
    """For a break: which one it is."""
