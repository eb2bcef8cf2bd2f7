"""What a run gives: while it goes, and when it ends."""

from dataclasses import dataclass, field
from typing import Literal

from solver.model import CheckedPlan, Finding, Instance
from solver.model.sketch import Sketch
from solver.options import Options

Status = Literal["feasible", "not-found", "impossible"]


@dataclass(frozen=True, kw_only=True)
class Result:
    """What `solve` returns. Every plan in it has been verified."""

    instance: Instance
    """As it was solved: with the options' fleet, rounding and window rule."""
    options: Options
    """With what the run filled in: the objective or balance that the algorithm implies, and the threads."""
    status: Status
    """`impossible` is proved, while `not-found` only means that the search found no feasible plan."""
    plans: tuple[CheckedPlan, ...]
    """The best plan, or a front by rising distance. Without a feasible plan: the fullest one, if any."""
    findings: tuple[Finding, ...]
    """Warnings, and the causes of any status other than `feasible`."""
    iterations: int
    seconds: float
    """The time spent on the instance, which leaves out compiling."""
    _sketch: Sketch = field(default=(), repr=False, compare=False)
    """Private: what the site draws of the method's work."""


@dataclass(frozen=True, kw_only=True)
class Progress:
    """What `solve` passes to `on_progress`."""

    result: Result
    """The best so far."""
    improved: bool
    """Whether the plans differ from those of the last report."""
    share: float
    """How much of the budget is spent, from 0 to 1."""
    phase: str
    """What the algorithm is doing, in the user's words."""
