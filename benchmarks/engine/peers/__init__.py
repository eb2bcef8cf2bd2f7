"""Other solvers, each on one thread with its default settings. `pip install '.[peers]'` installs them.

Each peer has an adapter module with `applies(problem)`, which says whether the peer can express the
problem, and `solve(problem, seconds, seed)`, which returns `Routes`.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import NamedTuple

from benchmarks.engine.peers.problem import Problem
from solver import Instance, Plan, Route, rules

INSTALL = "Run `pip install '.[peers]'`"


class Peer(NamedTuple):
    package: str
    adapter: str
    further_rules: tuple[rules.Rule, ...] = ()
    """What its adapter passes on, beyond the rules that every adapter does."""

    @property
    def installed(self) -> bool:
        return find_spec(self.package) is not None

    def load(self) -> ModuleType:
        return import_module(f"{__name__}.{self.adapter}")

    def applies(self, instance: Instance) -> bool:
        problem = Problem(instance)
        return problem.is_expressible(self.further_rules) and self.load().applies(problem)

    def solve(self, instance: Instance, seconds: float, seed: int) -> Plan:
        """The peer's plan, which may break rules: the caller verifies it."""
        found, ids = self.load().solve(Problem(instance), seconds, seed), instance.ids
        return Plan(
            tuple(
                Route(ids[depot], tuple(ids[stop] for stop in stops), vehicle, reloads)
                for depot, stops, vehicle, reloads in found
                if stops
            )
        )


PYVRP_RULES = (
    *(rules.PICKUPS, rules.SHIPMENTS, rules.PRIZES, rules.NAMED_VEHICLES),
    *(rules.SEVERAL_TRIPS, rules.LOADING_TIMES, rules.RELEASE_TIMES),
    rules.NO_COORDINATES,
)
PEERS = {
    "PyVRP": Peer("pyvrp", "with_pyvrp", PYVRP_RULES),
    "HGS-CVRP": Peer("hygese", "with_hgs"),
    "VROOM": Peer("vroom", "with_vroom"),
    "OR-Tools": Peer("ortools", "with_ortools"),
}
