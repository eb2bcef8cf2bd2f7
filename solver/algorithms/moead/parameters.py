"""The settings of `moead`."""

from typing import Literal

from pydantic import Field

from solver.validation import Validated

Variant = Literal["normal", "simplify", "fix", "both"]


class MoeadParameters(Validated):
    variant: Variant = Field(
        default="both",
        title="Variant",
        description="Plain MOEA/D, or with stops merged into clusters, with pairs of stops fixed, or both.",
    )
    population: int = Field(
        default=50, ge=2, le=200, title="Population", description="How many plans evolve side by side."
    )
    neighbours: int = Field(
        default=20,
        ge=1,
        le=200,
        title="Neighbours",
        description="How many plans with similar weights a plan may mate with. Its child may replace them.",
    )
    crossover: float = Field(
        default=0.6,
        ge=0,
        le=1,
        title="Crossover",
        description="The chance that a child is made by crossover rather than by mutation.",
    )
    cluster_share: float = Field(
        default=0.4,
        gt=0,
        le=1,
        title="Clusters per stop",
        description="Merging ends once the clusters number this share of the stops.",
    )
    cluster_size: int = Field(
        default=8,
        ge=1,
        le=30,
        title="Largest cluster",
        description="The most stops in the cluster farthest from a depot. Nearer ones hold fewer.",
    )
    cluster_gap: float = Field(
        default=4.0,
        ge=0,
        le=100,
        title="Widest gap",
        description="The widest gap across which clusters merge, in mean nearest-neighbour distances.",
    )
    sector: int = Field(
        default=30,
        ge=1,
        le=360,
        title="Sector",
        description="The angle, in degrees, that is dissolved or unfixed at a time.",
    )
    grace: int = Field(
        default=100,
        ge=0,
        le=1_000_000,
        title="Grace",
        description="Generations in which stagnation is not counted, at first and after each dissolution.",
    )
    dissolve_after: int = Field(
        default=3,
        ge=1,
        le=1_000_000,
        title="Dissolve after",
        description="Generations without a shorter plan before the next sector is dissolved.",
    )
    dissolve_by: float = Field(
        default=0.5,
        ge=0,
        le=1,
        title="Dissolve by",
        description="The share of the budget at which all clusters that remain are dissolved.",
    )
    fix_after: int = Field(
        default=5,
        ge=1,
        le=1_000_000,
        title="Fix after",
        description="Generations without a shorter plan before a pair is fixed or a sector unfixed.",
    )
    fixed_share: float = Field(
        default=0.8,
        gt=0,
        le=1,
        title="Most fixed",
        description="Once this share of the stops is in fixed pairs, a sector is unfixed.",
    )
