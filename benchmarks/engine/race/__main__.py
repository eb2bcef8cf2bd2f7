"""Print the engine's gaps to the best known values, beside those of the other solvers that are installed.

    python -m benchmarks.engine.race SET_OR_PATH ... [--seconds 1 10] [--peers PyVRP] [--plot gaps.svg]

Each named set gets a table of its own, and all files and folders share one. Best known values come from
best-known.csv, in an instance's folder or the folder above, or else from the instance's .sol file.
"""

import argparse
import sys
from pathlib import Path
from typing import get_args

from benchmarks.engine.peers import INSTALL, PEERS
from benchmarks.engine.race.cases import SETS, Case, Rules, in_path, named_set
from benchmarks.engine.race.figure import figure
from benchmarks.engine.race.standings import Standings
from benchmarks.engine.race.trials import OURS, Trial, applies, outcome
from benchmarks.harness import command_parser, outcomes
from solver.model import Rounding

SECONDS = 10.0
SHAPES_SECONDS = 3.0  # That set has many instances, and a stall shows best in a short run.
OWN_FILES = "Files"


def _parser() -> argparse.ArgumentParser:
    parser = command_parser(__doc__)
    add = parser.add_argument
    add("instances", nargs="+", metavar="SET_OR_PATH", help=f"a file, a folder or a set: {', '.join(SETS)}")
    add("--peers", nargs="*", choices=PEERS, help="default: all that are installed; with no name, none")
    add(
        "--seconds",
        type=float,
        nargs="+",
        help=f"each budget is a run of its own (default: {SECONDS:g}, or {SHAPES_SECONDS:g} for shapes)",
    )
    add("--seeds", type=int, nargs="+", default=[1], help="each seed is a run of its own (default: 1)")
    add("--objective", choices=["cost", "vehicles"], help="for files and folders; peers need cost (default)")
    add("--rounding", choices=get_args(Rounding), help="for files and folders (default: each file's own)")
    add("--threads", type=int, default=1, help="for our runs; a peer always has one (default: 1)")
    add("--jobs", type=int, help="how many runs go at once (default: 2, or 1 with several threads)")
    add("--plans", type=Path, metavar="FOLDER", help="save our results there as JSON, for another checker")
    add("--plot", type=Path, metavar="SVG", help="draw the mean gap against time")
    add("--title", help="of the plot (default: the name of the set)")
    return parser


def _peers(named: list[str] | None) -> list[str]:
    missing = [name for name in (PEERS if named is None else named) if not PEERS[name].installed]
    if named is not None:
        if missing:
            raise SystemExit(f"Not installed: {', '.join(missing)}. {INSTALL}, or choose other --peers.")
        return named
    if missing:
        print(f"Not installed, and so left out: {', '.join(missing)}.", file=sys.stderr)
    return [name for name in PEERS if name not in missing]


def _groups(asked: argparse.Namespace) -> dict[str, list[Case]]:
    """The cases of each table, by its title."""
    groups: dict[str, list[Case]] = {}
    for name in asked.instances:
        if name not in SETS:
            if not Path(name).exists():
                raise SystemExit(f'"{name}" is not a file, a folder or one of the sets: {", ".join(SETS)}.')
            rules = Rules(asked.objective or "cost", asked.rounding)
            groups.setdefault(OWN_FILES, []).extend(in_path(Path(name), rules))
        elif asked.objective or asked.rounding:
            raise SystemExit(f"The set {name} has its own objective and rounding. Leave those flags out.")
        else:
            groups[name] = named_set(name)
    if not all(groups.values()):
        raise SystemExit("There is no instance to run.")
    if asked.plot and len(groups) > 1:
        raise SystemExit("A plot shows one table. Name only one set, or only files and folders.")
    return groups


def main(words: list[str] | None = None) -> None:
    asked = _parser().parse_args(words)
    entrants, jobs = [OURS, *_peers(asked.peers)], asked.jobs or (2 if asked.threads == 1 else 1)
    if asked.plans:
        asked.plans.mkdir(parents=True, exist_ok=True)
    for title, cases in _groups(asked).items():
        entries = [(case, entrant) for case in cases for entrant in entrants if applies(entrant, case)]
        trials = [
            Trial(case, entrant, seconds, seed, asked.threads, asked.plans)
            for seconds in asked.seconds or [SHAPES_SECONDS if title == "shapes" else SECONDS]
            for seed in asked.seeds
            for case, entrant in entries
        ]
        standings = Standings(outcomes(outcome, trials, jobs))
        standings.print(title)
        if asked.plot and any(standings.curves().values()):
            asked.plot.write_text(figure(asked.title or title, standings.curves()), encoding="utf-8")


if __name__ == "__main__":
    main()
