"""What the experiments share: running many trials, and printing a table."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from tqdm import tqdm

Trial = TypeVar("Trial")
Outcome = TypeVar("Outcome")


def outcomes(work: Callable[[Trial], Outcome], trials: Sequence[Trial], jobs: int) -> dict[Trial, Outcome]:
    """Each trial's outcome, from `jobs` processes. Trials are hashable, and `work` is a module's function."""
    with ProcessPoolExecutor(jobs) as pool:
        done = tqdm(pool.map(work, trials), total=len(trials), leave=False, disable=None)
        return dict(zip(trials, done, strict=True))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers get separators, and two decimals unless they are whole by type."""
    print(f"\n{title}\n")
    print("| " + " | ".join(header) + " |")
    print("|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(_cell, row)) + " |", flush=True)


def _cell(value: object) -> str:
    return (
        f"{value:,.2f}"
        if isinstance(value, float)
        else f"{value:,}"
        if isinstance(value, int)
        else str(value)
    )
