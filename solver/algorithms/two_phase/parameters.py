"""The settings of `two-phase`. The defaults are the paper's."""

from typing import Literal

from pydantic import Field

from solver.validation import Validated

Criterion = Literal["distance", "ready", "due", "visited", "window", "fun1"]


class TwoPhaseParameters(Validated):
    criterion: Criterion = Field(
        default="fun1",
        title="Criterion",
        description="The rule that picks the next stop. fun1 weighs distance, waiting and urgency.",
    )
    x: float = Field(default=0.8, ge=0, le=1000, title="Weight of distance", description="In fun1.")
    y: float = Field(default=0.4, ge=0, le=1000, title="Weight of waiting", description="In fun1.")
    z: float = Field(
        default=0.1,
        ge=0,
        le=1000,
        title="Weight of urgency",
        description="In fun1: the time left in a window.",
    )
    reduce: bool = Field(
        default=True, title="Reduce vehicles", description="Whether the second phase follows the greedy one."
    )
    share: float = Field(
        default=0.5,
        gt=0,
        le=1,
        title="Share of routes",
        description="The share of the routes, smallest first, that the second phase tries to remove.",
    )
