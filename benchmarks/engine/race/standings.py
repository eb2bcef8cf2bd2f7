"""The tables and curves of a race, from the outcomes of its trials."""

import math
from collections.abc import Callable, Iterable, Mapping
from statistics import fmean, median

from benchmarks.engine.race.cases import Case
from benchmarks.engine.race.figure import Curves
from benchmarks.engine.race.trials import OURS, Outcome, Trial
from benchmarks.harness import print_table


class Standings:
    """If an instance has no best known value, its gaps are measured from the best plan of this race."""

    def __init__(self, found: Mapping[Trial, Outcome]) -> None:
        self._found = found
        self._entrants = list(dict.fromkeys(trial.entrant for trial in found))
        self._budgets = sorted({trial.seconds for trial in found})
        self._best = {
            case: case.best_known or min(found[trial].value for trial in found if trial.case == case)
            for case in dict.fromkeys(trial.case for trial in found)
        }

    def print(self, title: str) -> None:
        """One table per budget, with a row per instance and a column per solver."""
        for seconds in self._budgets:
            columns = [self._trials(entrant, seconds) for entrant in self._entrants]
            rows = [self._row(case, columns) for case in self._best]
            rows += [
                ["mean", "", *map(self._cell, columns), ""],
                ["median", "", *(self._cell(column, median) for column in columns), ""],
                ["worst", "", *(self._cell(column, max) for column in columns), ""],
                ["total", f"{sum(self._best.values()):,.2f}", *map(self._total, columns), ""],
                ["seconds taken", "", *(f"{self._seconds(column):.1f}" for column in columns), ""],
            ]
            header = ["instance", "best", *self._entrants, "our steps per second"]
            print_table(f"{title}: gap after {seconds:g} s", header, rows)

    def curves(self) -> Curves:
        """A budget is drawn only if the solver has a plan for every instance."""
        return {
            entrant: [
                (self._seconds(trials), fmean(map(self._gap, trials)))
                for seconds in self._budgets
                if self._complete(trials := self._trials(entrant, seconds))
            ]
            for entrant in self._entrants
        }

    def _row(self, case: Case, columns: list[list[Trial]]) -> list[str]:
        best = f"{self._best[case]:,.2f}"
        cells = [[trial for trial in column if trial.case == case] for column in columns]
        ours = [self._found[trial] for trial in cells[self._entrants.index(OURS)]]
        speed = fmean(run.iterations / run.seconds for run in ours)
        source = best if case.best_known else f"{best} (found here)"
        return [case.name, source, *map(self._cell, cells), f"{speed:,.0f}"]

    def _trials(self, entrant: str, seconds: float) -> list[Trial]:
        return [trial for trial in self._found if (trial.entrant, trial.seconds) == (entrant, seconds)]

    def _solved(self, trials: list[Trial]) -> list[Trial]:
        return [trial for trial in trials if self._found[trial].value < math.inf]

    def _complete(self, trials: list[Trial]) -> bool:
        return self._solved(trials) == trials and {trial.case for trial in trials} == set(self._best)

    def _gap(self, trial: Trial) -> float:
        return 100 * (self._found[trial].value / self._best[trial.case] - 1)

    def _seconds(self, trials: list[Trial]) -> float:
        return fmean(self._found[trial].seconds for trial in trials)

    def _cell(self, trials: list[Trial], summarise: Callable[[Iterable[float]], float] = fmean) -> str:
        if not (solved := self._solved(trials)):
            return "no plan" if trials else "does not apply"
        gap, failed = f"{summarise(map(self._gap, solved)):z.3f}%", len(trials) - len(solved)
        return f"{gap}, and {failed} without a plan" if failed else gap

    def _total(self, trials: list[Trial]) -> str:
        if not self._complete(trials):
            return ""
        return f"{fmean(self._found[trial].value for trial in trials) * len(self._best):,.2f}"
