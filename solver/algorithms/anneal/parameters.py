"""The settings of `anneal`."""

from pydantic import Field

from solver.validation import Validated


class AnnealParameters(Validated):
    removed: int = Field(
        default=10,
        ge=2,
        le=100,
        title="Stops moved per step",
        description="The mean number of stops that one step of the search removes.",
    )
    string: int = Field(
        default=10,
        ge=1,
        le=100,
        title="Longest string",
        description="The most consecutive stops that a step removes from a route.",
    )
    heat: float = Field(
        default=1.0,
        ge=0.01,
        le=100,
        title="Heat",
        description="Scales the first temperature. A lower value keeps the search closer to its first plan.",
    )
