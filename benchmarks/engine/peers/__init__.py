"""Other solvers, each on one thread with its default settings. `pip install '.[peers]'` installs them.

Each peer has an adapter module with `applies(problem)`, which says whether the peer can express the
problem, and `solve(problem, seconds, seed)`, which returns `Routes`.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import NamedTuple

from benchmarks.engine.peers.problem import Problem
from solver import Instance, Plan, Route

INSTALL = "Run `pip install '.[peers]'`"


class Peer(NamedTuple):
    package: str
    adapter: str

    @property
    def installed(self) -> bool:
        return find_spec(self.package) is not None

    def load(self) -> ModuleType:
        return import_module(f"{__name__}.{self.adapter}")

    def applies(self, instance: Instance) -> bool:
        problem = Problem(instance)
        return problem.expressible and self.load().applies(problem)

    def solve(self, instance: Instance, seconds: float, seed: int) -> Plan:
        """The peer's plan, which may break rules: the caller verifies it."""
        found, ids = self.load().solve(Problem(instance), seconds, seed), instance.ids
        return Plan(
            tuple(Route(ids[depot], tuple(ids[stop] for stop in stops)) for depot, stops in found if stops)
        )


PEERS = {
    "PyVRP": Peer("pyvrp", "with_pyvrp"),
    "HGS-CVRP": Peer("hygese", "with_hgs"),
    "VROOM": Peer("vroom", "with_vroom"),
    "OR-Tools": Peer("ortools", "with_ortools"),
}
