"""The search of `routefront solve`, with a progress bar. Ctrl-C ends it early."""

import argparse
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from solver.algorithms import algorithm_named
from solver.cli import console
from solver.cli.summary import figure
from solver.formats import read_plan
from solver.kernels import GENERAL_ENGINE, watching_compilation
from solver.model import Instance
from solver.options import Options
from solver.result import Progress, Result
from solver.run.solving import solve


def search(arguments: argparse.Namespace, instance: Instance, options: Options) -> Result:
    start = None if arguments.start_from is None else read_plan(arguments.start_from, instance)
    family = algorithm_named(options.algorithm).kernels_for(instance, options)

    def on_compiling(share: float) -> None:
        what = f"{options.algorithm}{' for the further rules' if family == GENERAL_ENGINE else ''}"
        first = f"The first search compiles {what}, which takes about a minute."
        console.tell(f"Compiling is {share:.0%} done." if share else first)

    with (
        watching_compilation(family, on_compiling),
        _Interruption() as interruption,
        _progress_bar(hidden=arguments.json or arguments.vroom) as draw,
    ):

        def on_progress(progress: Progress) -> None:
            interruption.arm()
            draw(progress)

        return solve(
            instance, options, start_from=start, on_progress=on_progress, should_stop=interruption.is_set
        )


class _Interruption(threading.Event):
    """After `arm`, Ctrl-C sets this event instead of raising. Before then there is no plan to keep."""

    def __enter__(self) -> "_Interruption":
        self._usual = signal.getsignal(signal.SIGINT)
        return self

    def arm(self) -> None:
        if not self.is_set():
            signal.signal(signal.SIGINT, self._on_signal)

    def _on_signal(self, *_signal: object) -> None:
        self.set()
        signal.signal(signal.SIGINT, self._usual)  # A second Ctrl-C does not wait for the plan.

    def __exit__(self, *_exception: object) -> None:
        signal.signal(signal.SIGINT, self._usual)


@contextmanager
def _progress_bar(*, hidden: bool) -> Iterator[Callable[[Progress], None]]:
    """Drawn on stderr, and only where that is a terminal."""
    layout = "{percentage:3.0f}% |{bar:30}| {desc}"
    with tqdm(total=1.0, bar_format=layout, leave=False, disable=hidden or None, delay=0.1) as bar:

        def draw(progress: Progress) -> None:
            plans = progress.result.plans
            best = f": distance {figure(plans[0].distance)}" if progress.result.status == "feasible" else ""
            best += f", {len(plans)} plans" if len(plans) > 1 else ""
            bar.set_description_str(progress.phase + best, refresh=False)
            bar.update(progress.share - bar.n)

        yield draw
