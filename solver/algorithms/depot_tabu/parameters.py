"""The settings of `savings` and `depot-tabu`. The paper gives values for none but the reductions."""

from typing import Literal

from pydantic import Field

from solver.validation import Validated

Reduction = Literal["none", "nr1", "nr2"]


class SavingsParameters(Validated):
    alpha: float = Field(
        default=1.0,
        ge=0,
        le=1000,
        title="Weight of distance",
        description="How much the distance saved counts when two routes are joined.",
    )
    beta: float = Field(
        default=0.05,
        ge=0,
        le=1000,
        title="Weight of waiting",
        description="How much the waiting saved counts when two routes are joined.",
    )


class DepotTabuParameters(SavingsParameters):
    reduction: Reduction = Field(
        default="nr2",
        title="Reduction",
        description="Which stops may move to a depot: any, those near it (nr1) or near its stops (nr2).",
    )
    keep: float = Field(
        default=0.1,
        gt=0,
        le=1,
        title="Share kept",
        description="How much of the neighbourhood a reduction leaves. Less is faster.",
    )
    tenure: int = Field(
        default=5,
        ge=0,
        le=10_000,
        title="Tabu tenure",
        description="A stop that has moved stays for between this many moves and twice as many.",
    )
    penalty: float = Field(
        default=1.0,
        ge=0,
        le=1000,
        title="Fleet penalty",
        description="The penalty per stop on a route without a vehicle, in mean round trips to one stop.",
    )
