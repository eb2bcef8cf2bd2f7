"""What a race is run on: files, folders and named sets of instances."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import solver
from benchmarks.data import TABLE, best_known, listed_value, public, read, records, unpacked
from benchmarks.engine.race.shapes import SHAPES, Shape
from solver.model import Rounding
from solver.model.objective import Objective
from solver.options import apply_options

NOT_INSTANCES = (".sol", ".res", ".tour", ".md", ".csv")
MOST_TSPLIB_NODES = 100

# For each set: the rounding of its published values, a pattern for its files, and its members.
LISTED: dict[str, tuple[Rounding, str, str]] = {
    "capacity": ("nearest", "x/X-n{}.vrp", "153-k22 251-k28 376-k94 502-k39 670-k130 801-k40 1001-k43"),
    "capacity-extra": ("nearest", "x/X-n{}.vrp", "200-k36 303-k21 420-k130 573-k30 733-k159 916-k207"),
    "small": ("nearest", "x/X-n{}.vrp", "101-k25 125-k30 153-k22 200-k36 251-k28 303-k21"),
    "large": ("nearest", "xxl/{}.vrp", "Leuven1 Antwerp1"),
    "windows": ("trunc1", "homberger/{}.txt", "c1_10_4 c2_10_4 r1_10_1 r2_10_5 rc1_10_5 rc2_10_1"),
    "windows-extra": ("trunc1", "homberger/{}.txt", "c1_10_7 c2_10_9 r1_10_3 r2_10_8 rc1_10_9 rc2_10_6"),
    "depots": ("none", "cordeau-mdvrp/{}", "p08 p11 p21 p23 pr05 pr06 pr10"),
    "depot-windows": ("none", "cordeau-mdvrptw/{}.txt", "pr04 pr06 pr10 pr15 pr16 pr20"),
    "depot-windows-large": ("none", "vidal-mdvrptw/{}.vrp", "PR11A PR14B PR19A PR24A"),
    "mixed-fleet": (
        "none",
        "mixed-fleet/{}.vrp",
        "X101-FSMFD X148-HVRP X261-HD X344-FSMD X491-FSMF X701-HVRP",
    ),
}
# The same for the sets with further rules. For each, the set NAME-extra has the other files of its folder.
WITH_RULES: dict[str, tuple[Rounding, str, str]] = {
    "pairs": ("none", "li-lim/{}.txt", "lc1_2_3 lr2_2_2 lr1_4_3 lrc2_4_5 lr1_10_5 lr2_10_1"),
    "road-pairs": ("none", "sartori-buriol/{}.txt.gz", "bar-n100-1 nyc-n200-1 ber-n400-2 bar-n600-1"),
    "returns": ("none", "vrpspd/{}.vrpspd", "r101 R1_2_1 C2_2_1 R1_4_1"),
    "reloads": ("trunc1", "reloads/{}.vrp", "C201R0.25 R202R0.5 RC204R0.5 R2_2_01R0.25 RC2_2_05R0.5"),
    "prizes": ("trunc1", "prizes/{}.vrp", "C1_10_4 C2_10_2 R1_10_1 R2_10_4 RC1_10_3"),
    "skills": ("none", "skills/{}.vrp", "PR04 PR06 PR10 PR11A PR16A"),
}
RULE_SETS = (*WITH_RULES, *(f"{name}-extra" for name in WITH_RULES))
SETS = (*LISTED, *RULE_SETS, "tsplib", "mtsplib", "shapes")
ROUTE_CHARGE = 1000  # Sartori and Buriol's values are this much per vehicle, plus the travel time.


class Rules(NamedTuple):
    """The options that change the problem, so that every solver and the verifier must have them."""

    objective: Objective = "cost"
    rounding: Rounding | None = None
    vehicles: int | None = None

    def options(self, **more: object) -> solver.Options:
        return solver.Options.model_validate(self._asdict() | more)


class Case(NamedTuple):
    """One instance of a race. It names its source instead of holding it, to be cheap to send to a process."""

    name: str
    source: Path | Shape
    rules: Rules = Rules()
    best_known: float | None = None
    route_charge: float = 0
    """A fixed cost per vehicle that stands in for the objective `vehicles`, which the peers do not have.

    Plans are then compared by their cost with that charge, so that a gap also shows the travel time.
    """

    @property
    def measure(self) -> Objective:
        """The figure by which plans are compared."""
        return "cost" if self.route_charge else self.rules.objective

    def instance(self) -> solver.Instance:
        given = self.source.instance() if isinstance(self.source, Shape) else read(self.source)
        if self.route_charge:
            given = replace(
                given, fleet=tuple(replace(each, fixed_cost=self.route_charge) for each in given.fleet)
            )
        return apply_options(given, self.rules.options())


def named_set(name: str) -> list[Case]:
    """The cases of one of `SETS`, under the rules for which their best known values hold."""
    if name == "shapes":
        return [Case(shape.name, shape) for shape in SHAPES]
    if name in LISTED:
        rounding, pattern, members = LISTED[name]
        return [_file(public(pattern.format(each)), Rules(rounding=rounding)) for each in members.split()]
    return _with_rules(name) if name in RULE_SETS else list(_tours(name))


def in_path(path: Path, rules: Rules) -> list[Case]:
    """A file's case, or one case per instance in a folder."""
    if not (path := path.resolve()).is_dir():
        return [_file(path, rules)]
    files = (file for file in path.glob("[!.]*") if file.is_file() and file.suffix not in NOT_INSTANCES)
    return [_file(file, rules) for file in sorted(files)]


def _file(path: Path, rules: Rules) -> Case:
    try:
        return Case(unpacked(path).stem, path, rules, best_known(path, rules.options()))
    except solver.InputError as error:
        raise SystemExit(f"{path.name}: {error}") from error


def _with_rules(name: str) -> list[Case]:
    rounding, pattern, members = WITH_RULES[name.removesuffix("-extra")]
    paths = [public(f"further/{pattern.format(member)}") for member in members.split()]
    if name.endswith("-extra"):
        paths = sorted(set(public("further").glob(pattern.format("*"))).difference(paths))
    charge = ROUTE_CHARGE if name.startswith("road-pairs") else 0
    rules = Rules("vehicles" if charge else "cost", rounding)
    return [Case(unpacked(path).stem, path, rules, listed_value(path), charge) for path in paths]


def _tours(name: str) -> Iterator[Case]:
    """The table lists the members of `tsplib` and `mtsplib`. Both use the files of TSPLIB."""
    files = {path.stem: path for path in public("tsplib").glob("*.*tsp")}
    for row in records(public(TABLE)):
        if row["set"] != name:
            continue
        stem, best = row["instance"], float(row["distance"])
        path = files.get(stem) or public(f"tsplib/{stem}.tsp")
        if name == "mtsplib":
            vehicles = int(row["vehicles"])
            yield Case(f"{stem}-k{vehicles}", path, Rules("longest", "none", vehicles), best)
        elif solver.read(path).size <= MOST_TSPLIB_NODES:
            yield Case(stem, path, Rules(), best)
