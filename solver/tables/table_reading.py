"""The result of reading sheets by a recipe."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.model import Finding, Instance
from solver.tables.recipe import Recipe

ENTERED = "Vehicles entered by hand"
"""The sheet name in faults about `Recipe.fleet`. Its rows count from 1."""


@dataclass(frozen=True)
class Fault:
    """Something that the user must fix. If it has a `row`, fixing or skipping that row is enough."""

    message: str
    sheet: str | None = None
    row: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.sheet, f"row {self.row}" if self.row else ""]))
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True)
class Question:
    """A choice that the tables leave open. Its `key` and the keys of its choices are stored in recipes."""

    key: str
    text: str
    choices: Mapping[str, str]
    """Labels by key."""
    answer: str | None = None
    """The recipe's answer, or else a safe default. While it is None there is no instance."""
    sheet: str | None = None


class Point(NamedTuple):
    """A row of the stops or the depots that has no fault."""

    id: str
    name: str
    depot: bool
    coordinates: tuple[float, float] | None
    """Latitude and longitude, or x and y."""
    service: float = 0.0
    from_fleet: bool = False
    """It is a start or an end that the fleet gives by its coordinates, such as a driver's home."""


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """What `interpret` found: its guesses, faults and questions, and the instance if there is one."""

    recipe: Recipe
    """With every guess filled in: each sheet has a role, a header and, unless it is a matrix, all columns."""
    instance: Instance | None = None
    """None while there is a fault or an open question."""
    preview: Instance | None = None
    """The rows without faults, for drawing only. It is the same as `instance` once that exists."""
    points: tuple[Point, ...] = ()
    geographic: bool = False
    dimensions: Mapping[str, str]
    """The label of each load dimension, by its key."""
    faults: tuple[Fault, ...] = ()
    questions: tuple[Question, ...] = ()
    """Answered questions are included, so that an answer can be changed."""
    findings: tuple[Finding, ...] = ()
    understood: Mapping[str, Mapping[int, str]]
    """By sheet and column: how the column was read, such as "8:00 to 16:30, from minutes after midnight"."""
    depot_assumed: bool = False
    """No row is marked or picked as a depot, so the reader chose or asked for one."""

    @property
    def open_questions(self) -> tuple[Question, ...]:
        return tuple(question for question in self.questions if question.answer is None)
