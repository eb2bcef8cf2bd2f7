"""Run the engine beside other solvers, and print their gaps to the best known values.

    python -m benchmarks.engine.race FOLDER_OR_FILE ... [--seconds 1 10] [--plot gaps.svg]

Best known values come from best-known.csv, in an instance's folder or the one above, or from its .sol file.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

from benchmarks.data import best_known
from benchmarks.engine.peers import PEERS
from benchmarks.engine.race.figure import figure
from benchmarks.engine.race.standings import Standings
from benchmarks.engine.race.trials import OURS, Rules, Trial, applies, outcome
from benchmarks.harness import outcomes
from solver import InputError
from solver.model import Rounding

NOT_INSTANCES = (".sol", ".tour", ".md", ".csv")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add = parser.add_argument
    add("paths", type=Path, nargs="+", metavar="FOLDER_OR_FILE")
    add("--peers", nargs="*", choices=PEERS, default=list(PEERS), help="default: all; name none for none")
    add("--seconds", type=float, nargs="+", default=[10.0], help="each budget is a run of its own")
    add("--seeds", type=int, nargs="+", default=[1])
    add("--objective", choices=["cost", "vehicles"], default="cost", help="peers take part only with cost")
    add("--rounding", choices=get_args(Rounding), help="default: each file's own")
    add("--threads", type=int, default=1, help="ours; a peer has one")
    add("--jobs", type=int, default=1, help="how many runs go at once")
    add("--plans", type=Path, metavar="FOLDER", help="keep our results there, for another checker")
    add("--plot", type=Path, metavar="SVG", help="draw mean gap against time")
    add("--title", default="All instances", help="of the plot")
    return parser


def _instances(paths: list[Path]) -> Iterator[Path]:
    for path in map(Path.resolve, paths):
        if path.is_dir():
            yield from sorted(f for f in path.glob("[!.]*") if f.is_file() and f.suffix not in NOT_INSTANCES)
        else:
            yield path


def main(words: list[str] | None = None) -> None:
    asked = _parser().parse_args(words)
    rules, known, entries = Rules(asked.objective, asked.rounding), {}, []
    for path in _instances(asked.paths):
        try:
            known[path] = best_known(path, rules.options())
            entries += [(path, entrant) for entrant in (OURS, *asked.peers) if applies(entrant, path, rules)]
        except InputError as error:
            raise SystemExit(f"{path.name}: {error}") from error
        except ModuleNotFoundError as error:
            raise SystemExit(f"{error}. Run `pip install '.[peers]'`, or choose fewer --peers.") from error
    if not entries:
        raise SystemExit("There is no instance to run.")
    if asked.plans:
        asked.plans.mkdir(parents=True, exist_ok=True)
    trials = [
        Trial(path, entrant, seconds, seed, rules, asked.threads, asked.plans)
        for seconds in asked.seconds
        for seed in asked.seeds
        for path, entrant in entries
    ]
    standings = Standings(outcomes(outcome, trials, asked.jobs), known)
    standings.print(asked.objective)
    if asked.plot and any(standings.curves().values()):
        asked.plot.write_text(figure(asked.title, standings.curves()), encoding="utf-8")


if __name__ == "__main__":
    main()
