"""What the trials add up to."""

import math
from collections.abc import Mapping
from pathlib import Path
from statistics import fmean

from benchmarks.engine.race.figure import Curves
from benchmarks.engine.race.trials import Outcome, Trial
from benchmarks.harness import print_table


class Standings:
    """Without a best known value, an instance's gaps are from the best plan of this race."""

    def __init__(self, found: Mapping[Trial, Outcome], known: Mapping[Path, float | None]) -> None:
        self._found, self._known = found, known
        self._entrants = list(dict.fromkeys(trial.entrant for trial in found))
        self._budgets = sorted({trial.seconds for trial in found})
        self._best = {
            path: value or min(found[trial].value for trial in found if trial.path == path)
            for path, value in known.items()
        }

    def print(self, objective: str) -> None:
        for seconds in self._budgets:
            columns = [self._trials(entrant, seconds) for entrant in self._entrants]
            rows = [
                [
                    path.stem,
                    f"{best:,.2f}" + " (found here)" * (self._known[path] is None),
                    *(self._cell([trial for trial in column if trial.path == path]) for column in columns),
                ]
                for path, best in self._best.items()
            ]
            rows.append(["mean", "", *map(self._cell, columns)])
            rows.append(["total", f"{sum(self._best.values()):,.2f}", *map(self._total, columns)])
            rows.append(["seconds taken", "", *(f"{self._seconds(column):.1f}" for column in columns)])
            print_table(f"Gap in {objective}, {seconds:g} s", ["instance", "best", *self._entrants], rows)

    def curves(self) -> Curves:
        """A budget is drawn only if the solver has a plan for every instance."""
        return {
            entrant: [
                (self._seconds(trials), self._gap(trials))
                for seconds in self._budgets
                if self._complete(trials := self._trials(entrant, seconds))
            ]
            for entrant in self._entrants
        }

    def _trials(self, entrant: str, seconds: float) -> list[Trial]:
        return [trial for trial in self._found if (trial.entrant, trial.seconds) == (entrant, seconds)]

    def _solved(self, trials: list[Trial]) -> list[Trial]:
        return [trial for trial in trials if self._found[trial].value < math.inf]

    def _complete(self, trials: list[Trial]) -> bool:
        return self._solved(trials) == trials and {trial.path for trial in trials} == set(self._best)

    def _gap(self, trials: list[Trial]) -> float:
        return 100 * fmean(self._found[trial].value / self._best[trial.path] - 1 for trial in trials)

    def _seconds(self, trials: list[Trial]) -> float:
        return fmean(self._found[trial].seconds for trial in trials)

    def _cell(self, trials: list[Trial]) -> str:
        if not (solved := self._solved(trials)):
            return "no plan" if trials else "does not apply"
        failed = len(trials) - len(solved)
        return f"{self._gap(solved):z.3f}%" + f", and {failed} without a plan" * bool(failed)

    def _total(self, trials: list[Trial]) -> str:
        if not self._complete(trials):
            return ""
        return f"{fmean(self._found[trial].value for trial in trials) * len(self._best):,.2f}"
