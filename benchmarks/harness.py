"""What the commands share: their help, running many trials, and printing a Markdown table."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from tqdm import tqdm

Trial = TypeVar("Trial")
Outcome = TypeVar("Outcome")


def command_parser(description: str | None) -> argparse.ArgumentParser:
    """A parser whose help keeps the line breaks of a module's docstring."""
    formatter = argparse.RawDescriptionHelpFormatter
    return argparse.ArgumentParser(description=description, formatter_class=formatter)


def outcomes(work: Callable[[Trial], Outcome], trials: Sequence[Trial], jobs: int) -> dict[Trial, Outcome]:
    """Each trial's outcome, from `jobs` processes. Trials are hashable, and `work` is a module's function."""
    with ProcessPoolExecutor(jobs) as pool:
        done = tqdm(pool.map(work, trials), total=len(trials), leave=False, disable=None)
        return dict(zip(trials, done, strict=True))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers get thousands separators, and floats get two decimals."""
    print(f"\n{title}\n")
    print("| " + " | ".join(header) + " |")
    print("|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(_cell, row)) + " |", flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value)
