"""Whether one variant beats another: Wilcoxon's signed-rank test, paired by instance."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from vrpsite.experiments.results import ExperimentResults

LEVEL = 0.05
DIGITS = 7  # Equal plans may differ beyond this, from being summed in another order.


class PairedTest(NamedTuple):
    first: str
    second: str
    wins: int
    ties: int
    losses: int
    difference: float
    """How much lower `first` is on average, in percentage points. `first` is the one that ranks better."""
    p: float
    adjusted: float

    @property
    def significant(self) -> bool:
        return self.adjusted < LEVEL


def paired_tests(table: ExperimentResults) -> list[PairedTest]:
    """Test each pair of variants.

    The seeds are averaged first, because runs on one instance are not independent samples of instances.
    """
    means = {table.labels[at]: list(map(fmean, table.excesses(at))) for at in table.present if table.common}
    pairs = []
    for first, second in combinations(means, 2):
        gains = [round(b - a, DIGITS) for a, b in zip(means[first], means[second], strict=True)]
        ranked = sorted((gain for gain in gains if gain), key=abs)
        if sum(rank if gain > 0 else -rank for rank, gain in enumerate(ranked, 1)) < 0:
            first, second, gains = second, first, [-gain for gain in gains]
        wins, losses = sum(gain > 0 for gain in gains), sum(gain < 0 for gain in gains)
        p = _two_sided(tuple(ranked))
        pairs.append(
            PairedTest(first, second, wins, len(gains) - wins - losses, losses, fmean(gains) + 0.0, p, p)
        )
    return [
        pair._replace(adjusted=p) for pair, p in zip(pairs, holm([pair.p for pair in pairs]), strict=True)
    ]


def holm(values: Sequence[float]) -> list[float]:
    """Adjust p-values for multiple comparisons, by Holm's method."""
    adjusted, floor = list(values), 0.0
    for rank, at in enumerate(sorted(range(len(values)), key=values.__getitem__)):
        adjusted[at] = floor = max(floor, min(1.0, (len(values) - rank) * values[at]))
    return adjusted


@lru_cache(maxsize=512)
def _two_sided(gains: tuple[float, ...]) -> float:
    from scipy.stats import wilcoxon  # Slow to load, and only this page needs it.

    return float(wilcoxon(gains).pvalue) if gains[1:] else 1.0
