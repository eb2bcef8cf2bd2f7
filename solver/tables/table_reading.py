"""What came of reading some sheets by a recipe."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.model import Finding, Instance
from solver.tables.recipe import Recipe

ENTERED = "Vehicles entered by hand"
"""The sheet named by faults of `Recipe.fleet`, whose rows count from 1."""


@dataclass(frozen=True)
class Fault:
    """Something that must be put right. With a row, mending or skipping that row will do."""

    message: str
    sheet: str | None = None
    row: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.sheet, f"row {self.row}" if self.row else ""]))
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    choices: Mapping[str, str]
    """Labels by key."""
    answer: str | None = None
    """The recipe's, or else a safe default. While it is None there is no instance."""
    sheet: str | None = None


class Point(NamedTuple):
    """A good row of the stops or the depots."""

    id: str
    name: str
    depot: bool
    coordinates: tuple[float, float] | None
    """Latitude and longitude, or x and y."""


@dataclass(frozen=True, kw_only=True)
class TableReading:
    recipe: Recipe
    """With every guess filled in: each sheet has a role, a header and, unless it is a matrix, all columns."""
    instance: Instance | None = None
    """None while there is a fault or an open question."""
    preview: Instance | None = None
    """The good rows alone, to draw and never to solve. It is `instance` once there is one."""
    points: tuple[Point, ...] = ()
    geographic: bool = False
    dimensions: Mapping[str, str]
    """The label of each load dimension, by its key."""
    faults: tuple[Fault, ...] = ()
    questions: tuple[Question, ...] = ()
    """Answered ones too, so that an answer can be changed."""
    findings: tuple[Finding, ...] = ()
    understood: Mapping[str, Mapping[int, str]]
    """By sheet and column: what was made of it, such as "8:00 to 16:30, from minutes after midnight"."""
    depot_assumed: bool = False
    """Nothing marks a depot, so the first row stands in."""

    @property
    def open_questions(self) -> tuple[Question, ...]:
        return tuple(question for question in self.questions if question.answer is None)
