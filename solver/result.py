"""What a run gives: while it goes, and when it ends."""

from dataclasses import dataclass, field
from typing import Literal

from solver.model import CheckedPlan, Finding, Instance
from solver.model.sketch import Sketch
from solver.options import Options

Status = Literal["feasible", "not-found", "impossible"]


@dataclass(frozen=True, kw_only=True)
class Result:
    instance: Instance
    """As it was solved: with the options' fleet, rounding and window rule."""
    options: Options
    status: Status
    plans: tuple[CheckedPlan, ...]
    """The best plan, or a front by rising distance. Unless `feasible`, the fullest plan, if any."""
    findings: tuple[Finding, ...]
    iterations: int
    seconds: float
    _sketch: Sketch = field(default=(), repr=False, compare=False)
    """Private: what the site draws of the method's work."""


@dataclass(frozen=True, kw_only=True)
class Progress:
    result: Result
    """The best so far."""
    improved: bool
    """Whether the plans differ from those of the last report."""
    share: float
    """How much of the budget is spent, from 0 to 1."""
    phase: str
    """What the algorithm is doing, in the user's words."""
