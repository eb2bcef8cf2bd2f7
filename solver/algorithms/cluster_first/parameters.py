"""The settings of `cluster-first`. The genetic algorithm's defaults are the paper's; it gives no others."""

from typing import Literal

from pydantic import Field

from solver.validation import Validated


class ClusterFirstParameters(Validated):
    tour: Literal["ga", "tabu", "annealing"] = Field(
        default="ga",
        title="Tour method",
        description="The search for each cluster's tour. ga is a genetic algorithm.",
    )
    first_tours: Literal["nearest", "random"] = Field(
        default="nearest",
        title="First tours",
        description="Nearest-neighbour tours from a random stop, or random tours.",
    )
    rebalance: bool = Field(
        default=False,
        title="Rebalance",
        description="Move stops between clusters to even out the tours. The total may grow.",
    )
    tolerance: float = Field(
        default=0.01,
        ge=0,
        le=1,
        title="Tolerance",
        description="Rebalancing pauses once the tours' standard deviation is this share of their mean.",
    )
    population: int = Field(
        default=10, ge=2, le=200, title="Population", description="In ga: the chromosomes per cluster."
    )
    parents: int = Field(
        default=7,
        ge=1,
        le=200,
        title="Parents",
        description="In ga: how many of the fittest may mate, each with the next best.",
    )
    crossover: float = Field(
        default=0.8, ge=0, le=1, title="Crossover", description="In ga: the chance that a parent mates."
    )
    mutation: float = Field(
        default=0.1,
        ge=0.01,
        le=1,
        title="Mutation",
        description="In ga: the chance that a chromosome mutates.",
    )
    tenure: int = Field(
        default=20,
        ge=1,
        le=200,
        title="Tenure",
        description="In tabu: the most moves for which a dropped leg may not come back.",
    )
    heat: float = Field(
        default=0.5,
        ge=0,
        le=100,
        title="Heat",
        description="In annealing: the first temperature, as a share of the mean leg.",
    )
