"""One simulated annealing search: the Python side of the compiled steps.

Kernels take steps in rounds. Between rounds, an `Annealer` turns the settings into the absolute values that
kernels read from `Controls`. A `temperature` here is always in mean legs of the current plan, so that one
schedule suits instances of any scale.
"""

import math

import numpy as np

from solver.algorithms.anneal.kernels import plans, steps
from solver.algorithms.anneal.kernels.front.archive import new_archive
from solver.algorithms.anneal.kernels.state import UNSERVED, new_state
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.penalty import Penalty
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.kernels.rng import Rng
from solver.model.objective import Objective

BLINK = 0.01  # The least chance that an insertion skips a position.
NONE_SAVED = np.iinfo(np.int64).max  # The shortfall of the best plan, before there is one.
TIGHTENING_TEMPERATURE = 0.1
# Overload helps only where loads are hard to pack: where the demands' standard deviation is above this share
# of the largest capacity. With more even loads, it costs more time than it gains.
UNEVEN = 0.15
# The first price of overload, in mean legs per mean demand. It is so low that the first routes are
# overloaded. They split as the price rises.
OVERLOAD_PRICE = 1.5
STUCK_PRICE = 2000.0  # If overload remains at this price, go back to the best plan and forbid overload.


class Annealer:
    """Holds a current plan, which may overload vehicles, and the best plan so far, which does not."""

    def __init__(
        self, problem: Problem, rng: Rng, parameters: AnnealParameters, objective: Objective
    ) -> None:
        self.problem = problem
        self.state = new_state(problem, rng)
        self.archive = new_archive(problem.features.stops, 0)
        self.controls = self.state.controls
        self.controls.removed, self.controls.string = parameters.removed, parameters.string
        # A small instance has few greedy rebuilds, and its best plan need not be one of them.
        self.controls.blink = max(BLINK, 1 / (problem.features.stops + 2))
        self.state.best.fewest_routes = objective == "vehicles"
        self.state.best.shortest_longest = objective == "longest"
        demand = column(problem.places, "demand")[: problem.features.stops]
        self._demand = demand.mean() or 1.0
        # The general evaluation never overloads a vehicle.
        self.uneven_loads = (
            not problem.rules and demand.std() > UNEVEN * column(problem.fleet, "capacity").max()
        )
        self.overload = Penalty(OVERLOAD_PRICE if self.uneven_loads else math.inf)
        self.rounds = 0
        self.scale = 1.0  # The factor on the temperature that `shortening.shorten` last chose.
        # In multiples of the temperature. None lets `shortening.shorten` choose.
        self.route_charge: float | None = None
        self._plan = np.zeros(2 * problem.features.stops, np.uint32)

    @property
    def score(self) -> tuple[int, float, float]:
        """How good the best plan is. Lower is better."""
        best = self.state.best
        return best.shortfall, best.primary, best.cost

    @property
    def is_complete(self) -> bool:
        """Whether the current plan serves every stop, and with every vehicle if it has to."""
        counters = self.state.counters
        idle = self.problem.features.use_all and counters.used < column(self.problem.fleet, "count").sum()
        return not (counters.unserved or idle)

    @property
    def is_overloaded(self) -> bool:
        return bool(self.state.counters.overloaded)

    @property
    def routes_used(self) -> int:
        return int(self.state.counters.used)

    @property
    def route_size(self) -> float:
        """The mean number of stops in the current routes."""
        counters = self.state.counters
        stops = counters.served if counters.prizes else self.problem.features.stops
        return float(stops / max(self.routes_used, 1))

    def best_plan(self) -> np.ndarray:
        return self._plan[: plans.write_best(self.problem, self.state, self._plan)].copy()

    def forget_best(self) -> None:
        self.state.best.shortfall = NONE_SAVED

    def current_plan(self) -> np.ndarray:
        return self._plan[: plans.write_current(self.problem, self.state, self._plan)].copy()

    def load(self, plan: np.ndarray) -> None:
        """Continue from this plan, after inserting as many of its unserved stops as fit.

        An empty plan is filled with optional stops too, since its first stops seldom pay for a route.
        """
        self.controls.overload_price = math.inf
        plans.load(self.problem, self.state, plan)
        depot_distance = column(self.problem.places, "depot_distance")[: self.problem.features.stops]
        order = np.argsort(-depot_distance, kind="stable")
        if self.problem.rules:
            order = order[np.argsort(-column(self.problem.rules.tasks, "worth")[order], kind="stable")]
        plans.complete(self.problem, self.state, order.astype(np.uint32), not len(plan))

    def reinsert_unserved(self, count: int) -> None:
        """Take up to `count` steps that look for room for the unserved stops."""
        self.controls.overload_price = math.inf
        steps.reinsert_unserved(self.problem, self.state, count)

    def swap_unserved(self, count: int, temperature: float, room_price: float) -> None:
        """Spend half the steps on changing which stops are unserved, and half on annealing.

        `room_price` is the charge for load that is served, in mean legs per mean demand.
        """
        leg = self.mean_leg()
        self.controls.temperature, self.controls.overload_price = temperature * leg, math.inf
        self.controls.room_price = room_price * leg / self._demand
        steps.swap_unserved(self.problem, self.state, count - count // 2)
        steps.anneal(self.problem, self.state, self.archive, count // 2)

    def tighten(self, count: int) -> None:
        """Shorten the routes at a low temperature, which makes room where time or distance is limited."""
        self.controls.overload_price = math.inf
        self.controls.temperature = TIGHTENING_TEMPERATURE * self.mean_leg()
        steps.anneal(self.problem, self.state, self.archive, count)

    def anneal(self, count: int, temperature: float, scale: float = 1.0) -> None:
        """Take `count` steps at `temperature * scale`, then adjust the price of overload."""
        leg = self.mean_leg()
        self.rounds += 1
        self.controls.temperature = temperature * scale * leg
        self.controls.overload_price = self.overload.price * leg / self._demand
        self.overload.adjust(steps.anneal(self.problem, self.state, self.archive, count), count, temperature)
        if STUCK_PRICE < self.overload.price < math.inf and self.is_overloaded:
            self.overload = Penalty(math.inf)
            self._back_to_best()

    def _back_to_best(self) -> None:
        self.load(self.best_plan())

    def inner_share(self) -> float:
        """The mean leg between two stops, divided by the mean of all legs, including depot legs."""
        stops, counters = self.problem.features.stops, self.state.counters
        visits = {name: column(self.state.visits, name)[:stops] for name in ("leg", "next", "route")}
        inner = visits["leg"][(visits["next"] < stops) & (visits["route"] != UNSERVED)]
        total = column(self.state.routes, "distance").sum()
        if not (inner.size and total):
            return 1.0
        return float(inner.mean() * (counters.served + counters.used) / total)

    def mean_leg(self) -> float:
        """The mean cost of a leg of the current plan, without fixed costs, service and prizes."""
        problem, counters = self.problem, self.state.counters
        fixed = column(problem.fleet, "fixed_cost") @ np.asarray(self.state.used)
        travel = float(counters.cost - fixed - self._cost_of_stops())
        if counters.cost > 0 and counters.used:
            return max(travel, 1e-9 * counters.cost) / (counters.served + counters.used)
        # The plan is empty or its vehicles cost nothing, so the dearest vehicle gives the scale.
        rate = column(problem.fleet, "distance_cost").max() or 1.0
        return max(float(rate * column(problem.places, "depot_distance").mean()), 1e-100)

    def _cost_of_stops(self) -> float:
        problem, counters = self.problem, self.state.counters
        if problem.rules:
            return float(counters.prizes + column(self.state.routes, "stop_cost")[: counters.slots].sum())
        if rate := problem.fleet[0].duration_cost + problem.fleet[0].driving_cost:
            each = column(problem.places, "service")
            unserved = np.asarray(self.state.unserved)[: counters.unserved]
            return float(rate * (each.sum() - each[unserved].sum()))
        return 0.0
