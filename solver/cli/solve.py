"""`routefront solve`: search with a progress bar, then print a summary and save the result."""

import argparse
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from solver.algorithms import algorithm_named
from solver.cli import console
from solver.cli.flags import add_flags, options_from
from solver.cli.inputs import add_inputs, files_from, instance_from
from solver.cli.output import destination, save
from solver.cli.summary import describe_result, figure
from solver.formats import read_plan, registry, result_document
from solver.options import Options
from solver.result import Progress
from solver.run.solving import solve


def describe(parser: argparse.ArgumentParser) -> None:
    parser.description = "Solve an instance. Ctrl-C ends the search early and keeps the best plan so far."
    parser.epilog = "The exit status is 0 if a plan serves every stop, 3 if none does, and 2 for bad input."
    add_inputs(parser)
    add_flags(parser, Options.model_fields)
    parser.add_argument(
        "--start-from", metavar="PLAN", help="Start from the plan in this file, and improve it."
    )
    parser.add_argument("--json", action="store_true", help="Print the result as JSON instead of a summary.")
    parser.add_argument(
        "--output", metavar="FILE", help=f"Save the result, as {registry.export_extensions()}."
    )
    parser.set_defaults(run=_run)


@console.reporting_errors
def _run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments)
    instance = instance_from(arguments, options)
    start = None if arguments.start_from is None else read_plan(arguments.start_from, instance)
    output = None
    if arguments.output is not None:
        output = destination(arguments.output, instance, files_from(arguments).paths)
    if not algorithm_named(options.algorithm).is_compiled:
        console.tell(f"The first search compiles {options.algorithm}, which takes up to a minute.")
    with _Interruption() as interruption, _progress_bar(hidden=arguments.json) as draw:

        def on_progress(progress: Progress) -> None:
            interruption.arm()
            draw(progress)

        result = solve(
            instance, options, start_from=start, on_progress=on_progress, should_stop=interruption.is_set
        )
    if arguments.json:
        console.show_json(result_document(result))
    else:
        console.show(*describe_result(result))
    console.tell(*(finding.message for finding in result.findings))
    if output:
        save(result, output)
    return console.FEASIBLE if result.status == "feasible" else console.NO_PLAN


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
