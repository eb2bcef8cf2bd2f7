"""Legs without a real value: each is closed, copied from its reverse leg, or asked about.

Programs and people write an empty cell, 0, null, -1 or 99999 both for "no road" and for "not filled in".
Closing a leg is the safe guess, since the plan can still be driven. Trusting a false 0 is never safe.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solver.formats.closed_legs import BEYOND_ANY_ROAD
from solver.model import Floats
from solver.tables.matrices.evidence import Mask, MatrixEvidence, is_ordinary
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.roles import Role
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted
from solver.text.wording import counted, figure

CLOSED = {"closed": "There is no road, so close these legs"}
BACK = {"back": "The values are missing, so use those of the reverse legs"}
FEW = 0.05


@dataclass
class MissingLegs:
    matrix: Floats
    """NaN where a cell is empty, and infinity where it says that there is no road. It is changed in place."""
    places: Sequence[PlaceRow]
    evidence: MatrixEvidence
    table: InputTable
    role: Role
    log: ReadingLog
    rows: Sequence[int]
    columns: Sequence[int]
    """Where each place stands in a grid. Both are empty for a list of legs."""
    is_marked: bool
    """A column of the list has closed legs, so those do not stand for a half that is not filled in."""

    def settle(self) -> bool:
        """Resolve all such legs in place. Returns whether every leg now has a value or is closed."""
        matrix = self.matrix
        if len(matrix) > 2 and not matrix.any() and len({place.coordinates for place in self.places}) > 1:
            self.log.fault("Every leg is 0. Fill in the matrix, or remove it.", self.table.name)
            return False
        if not self._huge_values():
            return False
        if not self.is_marked:
            self._other_half()
        if not all([self._zeros(), self._empty_one_way(), self._empty_both_ways()]):
            return False
        if (closed := np.isinf(matrix)).any():
            self.log.note(
                f"{self.table.name} has no road for {self._named(closed)}. No route will use a closed leg."
            )
        return True

    def _huge_values(self) -> bool:
        if (huge := self.evidence.huge()) is None:
            return True
        matrix = self.matrix
        legs = (matrix >= huge.least) & (matrix < np.inf)
        longest = matrix[matrix < huge.least].max()
        answer: str | None = "closed"
        if huge.least < BEYOND_ANY_ROAD:
            answer = self._ask(
                "huge",
                f"{self.table.name} has {figure(huge.least)} or more for {self._named(legs)}, and no other "
                f"leg is above {figure(longest)}. What does that mean?",
                CLOSED | {"real": "These legs really are that long"},
                "closed" if huge.is_certain else None,
            )
        if answer == "closed":
            matrix[legs] = np.inf
        return answer is not None

    def _other_half(self) -> None:
        """Fill in a matrix that gives each leg in one direction only, whatever stands in the other."""
        matrix = self.matrix
        given = is_ordinary(matrix)
        if not given.any() or (given & given.T).any():
            return
        blanks = given.T
        # One-way roads may form a ring, but half a matrix has a first place and a last.
        is_triangle = not given.any(axis=0).all() and not given.any(axis=1).all()
        if is_triangle and (len(matrix) > 2 or not np.isinf(matrix).any()):
            # Between two stops at one address, the half that is given has a 0.
            blanks = blanks | ((matrix.T == 0) & (matrix != 0) & ~given)
        else:
            blanks = blanks & np.isnan(matrix)
        self._mirror(blanks)

    def _zeros(self) -> bool:
        matrix = self.matrix
        zeros = matrix == 0
        np.fill_diagonal(zeros, False)
        if not zeros.any():
            return True
        origins, ends = np.nonzero(zeros)
        is_false, is_far = self.evidence.false_zeros(origins, ends)
        zeros[origins, ends] = is_false
        if not is_false.any():
            return True
        one_way = zeros & is_ordinary(matrix.T)
        # A column of zeros for the depot is also a common way to say that routes need not return.
        depots = [at for at, place in enumerate(self.places) if place.depot]
        is_trick = any(not matrix[:, at].any() or not matrix[at].any() for at in depots)
        is_safe = is_far[is_false].all() and one_way.sum() <= max(FEW * matrix.size, 1) and not is_trick
        # Where most of a matrix is 0, it is more likely unfinished than without roads.
        is_safe = is_safe and zeros.sum() <= max(matrix.size / 2, 10)
        answer = self._ask(
            "zeros",
            f"{self.table.name} has 0 for {self._named(zeros)}, between places that are not at "
            "the same address. "
            "What does that mean?",
            CLOSED | (BACK if one_way.any() else {}) | {"real": "These legs really are 0"},
            "closed" if is_safe else None,
        )
        if answer == "closed":
            matrix[zeros] = np.inf
        elif answer == "back":
            self._mirror(one_way)
            matrix[zeros & ~one_way] = np.nan
        return answer is not None

    def _empty_one_way(self) -> bool:
        """Copy the reverse leg, but ask first if the matrix is asymmetric."""
        matrix = self.matrix
        empty = np.isnan(matrix)
        if not (empty := empty & ~empty.T).any():
            return True
        given = is_ordinary(matrix)
        answer: str | None = "back"
        if (given & given.T & (matrix != matrix.T)).any() and (empty & given.T).any():
            answer = self._ask(
                "one-way",
                f"{self.table.name} has no value for {self._named(empty)}, but has a value for the "
                "reverse direction. "
                "What does that mean?",
                CLOSED | BACK,
            )
        if answer == "closed":
            matrix[empty] = np.inf
        elif answer == "back":
            self._mirror(empty)
        return answer is not None

    def _empty_both_ways(self) -> bool:
        empty = np.isnan(self.matrix)
        if not (empty := empty & empty.T).any():
            return True
        answer = self._ask(
            "empty",
            f"{self.table.name} has no value in either direction for {self._named(np.triu(empty))}. "
            "What does that mean?",
            CLOSED | {"missing": "The values are missing, so list the cells to fill in"},
        )
        if answer == "closed":
            self.matrix[empty] = np.inf
        elif answer == "missing":
            for origin in np.flatnonzero((empty := np.triu(empty)).any(axis=1)).tolist():
                end = int(empty[origin].argmax())
                self.log.fault(
                    f"There is no value {self._leg(origin, end)}, or for the reverse direction. "
                    "Fill in the cell.",
                    self.table.name,
                    *((self.rows[origin], self.columns[end]) if self.rows else ()),
                )
        return answer == "closed"

    def _mirror(self, blanks: Mask) -> None:
        if count := int(blanks.sum()):
            self.matrix[blanks] = self.matrix.T[blanks]
            value = "distance" if self.role == "distances" else "travel time"
            self.log.note(
                f"{self.table.name} gives no {value} for {counted(count, 'leg')}, "
                f"so the {value} in the reverse direction is used."
            )

    def _ask(
        self, about: str, text: str, choices: Mapping[str, str], default: str | None = None
    ) -> str | None:
        return self.log.ask(f"{self.role}-{about}", text, choices, default, self.table.name)

    def _named(self, legs: Mask) -> str:
        origin, end = divmod(int(legs.argmax()), len(legs))
        first = self._leg(origin, end) + (f" (row {self.rows[origin]})" if self.rows else "")
        count = int(legs.sum())
        return f"the leg {first}" if count == 1 else f"{counted(count, 'leg')}, such as the leg {first}"

    def _leg(self, origin: int, end: int) -> str:
        return f"from {quoted(self.places[origin].id)} to {quoted(self.places[end].id)}"
