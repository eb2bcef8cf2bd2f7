"""The settings of `anneal`."""

from pydantic import Field

from solver.validation import Validated


class AnnealParameters(Validated):
    removed: int = Field(
        default=10, ge=2, le=100, title="Stops removed", description="How many a step removes, on average."
    )
    string: int = Field(
        default=10, ge=1, le=100, title="Longest string", description="The most it removes from one route."
    )
    heat: float = Field(
        default=1.0,
        ge=0.01,
        le=100,
        title="Heat",
        description="Scales the first temperature. Lower stays closer to the plan that it starts from.",
    )
