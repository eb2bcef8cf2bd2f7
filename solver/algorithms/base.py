"""What an algorithm declares, is given and reports."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from solver.algorithms.budget import Budget
from solver.kernels import load_kernels
from solver.model import Instance
from solver.model.sketch import Sketch
from solver.options import Options, apply_options
from solver.rules import LOADING_TIMES, PRIORITIES, Rule, unsupported
from solver.text.wording import series
from solver.validation import Validated

Parameters = TypeVar("Parameters", bound=Validated)

FREE_RULES = (LOADING_TIMES, PRIORITIES)
"""The rules that need no support. A run turns loading into later shifts for an algorithm that lacks it, and
priorities change nothing unless the algorithm can serve what fits."""


class NodeRoute(NamedTuple):
    """A route as algorithms see it: an index into the fleet, and the nodes of its stops.

    Between two trips of one vehicle, its depot's node stands among the stops.
    """

    vehicle_type: int
    stops: Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Task(Generic[Parameters]):
    """What a search is given."""

    instance: Instance
    """With the options already applied."""
    options: Options
    parameters: Parameters
    budget: Budget
    start: Sequence[NodeRoute] = ()
    """A plan to begin from. It may break rules and leave stops out."""
    impossible: bool = False
    """It is proved that not every stop fits, and the options ask to serve what does."""


class Report(NamedTuple):
    """What a search yields as it goes. The run verifies the plans before it believes them."""

    phase: str
    """What the search is doing, in the user's words."""
    plans: Callable[[], Iterable[Sequence[NodeRoute]]]
    """Fetches the best plans so far. Most reports are ignored, so the copying waits until asked."""
    front: int | None = None
    """About how many there are, if they are a front."""
    sketch: Callable[[], Sketch] = tuple
    """Fetches what the map shows of the method's work. The last report's stays with the result."""
    overrules: bool = False
    """The plan replaces earlier ones even if it scores worse, as the method now aims at something else."""


@dataclass(frozen=True, kw_only=True)
class Algorithm(Generic[Parameters]):
    """All that the solver, the command line and the site's forms know about an algorithm."""

    name: str
    summary: str
    """One line on what it is for."""
    parameters: type[Parameters]
    search: Callable[[Task[Parameters]], Iterator[Report]]
    """Counts its steps on the budget, reports at least every 0.2 s, and ends when the budget is spent.

    It always finishes and reports a first plan, however small the budget is.
    """
    kernels: str | None = None
    """If it has compiled kernels: their family, which is the name of its folder."""
    variant: Callable[[Instance, Options], str] | None = None
    """If the kernels depend on the run: the name of those that it needs, in place of `kernels`."""
    supports: Collection[Rule]
    """The rules that it plans for. It declines an instance that uses any other, but for `FREE_RULES`."""
    refusal: Callable[[Instance, Options], str | None]
    """Any further reason why it does not fit an instance or the options, such as too many stops."""
    implies: Callable[[Options], Options] = lambda options: options
    """Fills in what the method always does, such as its objective, where the options leave that open."""
    parallel: bool = False
    """Whether more threads give it better plans, so that it takes idle cores unasked."""
    knows_closed_legs: bool = False
    """Otherwise it is given closed legs as very long ones, and a plan that still drives one is dropped."""
    searches_on: bool = True
    """Whether more time can improve its plan. A construction ends when it is done."""

    def kernels_for(self, instance: Instance, options: Options) -> str | None:
        """The family or variant of kernels that a run needs."""
        return self.variant(apply_options(instance, options), options) if self.variant else self.kernels

    def load_kernels(self, instance: Instance, options: Options) -> None:
        if family := self.kernels_for(instance, options):
            load_kernels(family)

    def declines(self, instance: Instance, options: Options) -> str | None:
        """The reason why the algorithm does not fit the instance or the options, if there is one."""
        if lacking := unsupported(instance, {*self.supports, *FREE_RULES}):
            return f"This algorithm does not handle {series(lacking, 'or')}, which the instance has."
        return self.refusal(instance, options)
