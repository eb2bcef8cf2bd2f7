"""The settings of `frog-leaping`. Those from `phases` to `patience` have the paper's values."""

from typing import Literal, NamedTuple

from pydantic import Field

from solver.validation import Validated


class Sizes(NamedTuple):
    memeplexes: int
    frogs: int
    sample: int
    generations: int


class FrogLeapingParameters(Validated):
    phases: Literal["multi", "single"] = Field(
        default="multi",
        title="Phases",
        description="multi leaps within each depot's cluster, then readjusts. single leaps on whole plans.",
    )
    memeplexes: int = Field(
        default=30, ge=1, le=100, title="Memeplexes", description="How many groups the frogs are dealt into."
    )
    frogs: int = Field(
        default=20, ge=2, le=100, title="Frogs", description="How many frogs each memeplex has."
    )
    sample: int = Field(
        default=12,
        ge=2,
        le=100,
        title="Sub-memeplex",
        description="How many frogs of a memeplex are drawn, of which the worst leaps towards the best.",
    )
    generations: int = Field(
        default=10,
        ge=0,
        le=1000,
        title="Generations",
        description="How many sub-memeplexes each memeplex draws between shuffles. With 0, no frog leaps.",
    )
    patience: int = Field(
        default=50,
        ge=1,
        le=1_000_000,
        title="Patience",
        description="The search has converged after this many rounds without a better plan.",
    )
    restart: bool = Field(
        default=True,
        title="Restart",
        description="Whether a converged search starts again, keeping its best plan, or ends the run.",
    )
    shuffles: int = Field(
        default=3,
        ge=1,
        le=1000,
        title="Shuffles in a cluster",
        description="In multi: a cluster's turn ends after this many shuffles without better routes.",
    )
    moves: int = Field(
        default=2,
        ge=0,
        le=1000,
        title="Extremal moves",
        description="In multi: the moves per stop in a readjustment. With 0, clusters never change.",
    )
    tau: float = Field(
        default=0.8,
        ge=0,
        le=10,
        title="Power law",
        description="In multi: how strongly the choice of a stop to move favours the worst placed.",
    )
    stray: float = Field(
        default=3.0,
        ge=0,
        le=1000,
        title="Room to stray",
        description="In multi: how much worse than the best plan a readjustment may get, in mean legs.",
    )

    def sizes(self, depots: int = 1) -> Sizes:
        """The paper's m, n, q and generations, divided by the number of depots with halves rounded up."""

        def part(whole: int, least: int) -> int:
            return max(least, int(whole / depots + 0.5))

        frogs = part(self.frogs, 2)
        generations = part(self.generations, min(self.generations, 1))
        return Sizes(part(self.memeplexes, 1), frogs, min(frogs, part(self.sample, 2)), generations)
