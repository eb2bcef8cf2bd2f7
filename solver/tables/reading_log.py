"""Collects the faults, questions and findings while tables are read."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice

from solver.model import Finding
from solver.tables.table_reading import Fault, Question
from solver.text.wording import series

MOST_NAMED = 8


class ReadingLog:
    """What every step of the reader reports to.

    No step stops at a problem. It records a fault or a question and carries on with a harmless value, so that
    the user sees all problems at once.
    """

    def __init__(self, answers: Mapping[str, str]) -> None:
        self._answers = answers
        self._prefix = ""
        self.faults: list[Fault] = []
        self.findings: list[Finding] = []
        self.questions: dict[str, Question] = {}
        self.understood: dict[str, dict[int, str]] = defaultdict(dict)
        self.asked_columns: set[tuple[str, int]] = set()
        """The columns that a question is about or that a join uses, by sheet and position."""
        self.bad_rows: set[tuple[str | None, int | None]] = set()

    def fault(
        self, message: str, sheet: str | None = None, row: int | None = None, column: int | None = None
    ) -> None:
        self.faults.append(Fault(message, sheet, row, column))
        self.bad_rows.add((sheet, row))

    def withdraw_faults(self, sheet: str, rows: Container[int], column: int) -> None:
        """Remove the faults of these cells, so that clearer ones can replace them."""
        self.faults = [
            fault
            for fault in self.faults
            if not (fault.sheet == sheet and fault.column == column and fault.row in rows)
        ]
        self.bad_rows = {(fault.sheet, fault.row) for fault in self.faults}

    def note(self, message: str, stop: str | None = None) -> None:
        """Record a finding: something that the user should know, but that does not stop the plan."""
        self.findings.append(Finding(message, stop))

    def ask(
        self,
        key: str,
        text: str,
        choices: Mapping[str, str],
        default: str | None = None,
        sheet: str | None = None,
    ) -> str | None:
        """Record a question, and return the key of the chosen answer, or None while the question is open.

        Give a `default` only if it is safe to assume. An answer that is not among the `choices` leaves the
        question open. A question is recorded once per `key`, so later calls return the same answer.
        """
        key = self._prefix + key
        if key not in self.questions:
            answer = default
            if (given := self._answers.get(key)) is not None:
                alike = (choice for choice in choices if choice.casefold() == given.casefold())
                answer = given if given in choices else next(alike, None)
            self.questions[key] = Question(key, text, choices, answer, sheet)
        return self.questions[key].answer

    @contextmanager
    def about(self, subject: str) -> Iterator[None]:
        """Meanwhile, each question's key begins with the `subject`, if there is one."""
        self._prefix = subject and f"{subject}-"
        try:
            yield
        finally:
            self._prefix = ""

    def given(self, key: str) -> str:
        """The user's answer under this key, without asking the question. Empty if there is none."""
        return self._answers.get(key, "").casefold()

    @property
    def is_clear(self) -> bool:
        return not self.faults and all(asked.answer is not None for asked in self.questions.values())

    @property
    def assumptions(self) -> list[Finding]:
        """A finding for each question that its default has answered."""
        return [assumption(asked) for key, asked in self.questions.items() if key not in self._answers]


def assumption(asked: Question) -> Finding:
    return Finding(f"{asked.text} Assumed: {asked.choices[asked.answer or '']}.")


def listed(things: Iterable[object], most: int = MOST_NAMED) -> str:
    """The first few things in words, as in "a, b and 3 more"."""
    rest = iter(things)
    named = list(map(str, islice(rest, most)))
    if more := sum(1 for _ in rest):
        named.append(f"{more:,} more")
    return series(named) if named else ""


def rows_named(numbers: list[int]) -> str:
    return f"{'rows' if len(numbers) > 1 else 'row'} {listed(numbers)}"
