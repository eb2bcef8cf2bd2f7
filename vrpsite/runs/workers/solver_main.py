"""The solver process. It loads the kernels, waits for jobs, and reports on them. It does not import Django.

vrpsite/json_types/process.py declares the messages. The process exits when its stdin closes, so it cannot
outlive its worker.
"""

import base64
import faulthandler
import json
import os
import threading
import time
import traceback
from collections.abc import Callable
from importlib import import_module
from queue import SimpleQueue
from typing import BinaryIO

from solver import InputError, Options, Progress, solve
from solver.algorithms import algorithm_named
from solver.kernels import load_kernels, watching_compilation
from solver.options import time_limit
from vrpsite.instances.contents import instance_of
from vrpsite.json_types.process import Command, Job, Ready, RunReport
from vrpsite.ops.subprocesses import take_stdin
from vrpsite.plans.routes import as_plan
from vrpsite.runs.workers.reports import (
    LEASE_EXPIRED,
    LOAD_SECONDS,
    Reporter,
    closing_findings,
    compiling_phase,
)

Send = Callable[[RunReport], None]

LEAST_SECONDS = 0.01
NICENESS = 10  # When all cores are busy, pages and the browser go first.
LEASE_SECONDS = 8  # Less than the silence after which the run is given to another worker.


class Lease:
    """Ends the process if its worker is silent during a job, so that no run is ever solved twice at once.

    It counts its own wake-ups instead of reading the clock, so that a sleeping laptop does not count as
    silence.
    """

    def __init__(self) -> None:
        self.held = False
        self.silence = 0.0
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        while self.silence < LEASE_SECONDS:
            time.sleep(0.25)
            self.silence = self.silence + 0.25 if self.held else 0
        os._exit(LEASE_EXPIRED)


def main() -> None:
    # Whatever else prints must not end up among the messages.
    messages = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    commands = os.fdopen(take_stdin(), "rb")

    def send(message: RunReport | Ready) -> None:
        try:
            print(json.dumps(message, allow_nan=False), file=messages, flush=True)
        except OSError:
            os._exit(0)

    if hasattr(os, "nice"):
        os.nice(NICENESS)
    _load_blas()
    jobs: SimpleQueue[Job] = SimpleQueue()
    stopping = threading.Event()
    lease = Lease()
    listener = threading.Thread(target=_listen, args=[commands, jobs, stopping, lease])
    listener.start()
    try:
        load_kernels()
        send({"ready": True})
        while True:
            job, lease.held = jobs.get(), True
            _solve(job, stopping, send)
            lease.held = False
    except InputError as error:
        send({"row": {"state": "failed", "error": str(error)}})
    except Exception as error:
        traceback.print_exc()
        fault = f"The solver had an internal error ({error!r}). The worker's terminal has the details."
        send({"row": {"state": "failed", "error": fault}})
    listener.join()


def _load_blas() -> None:
    """Load SciPy's BLAS before any thread waits for input: see `take_stdin`. Numba needs it anyway.

    No thread is watching the worker's pipe yet, so a timer ends the process if it hangs here.
    """
    faulthandler.dump_traceback_later(LOAD_SECONDS, exit=True)
    import_module("scipy.linalg")
    faulthandler.cancel_dump_traceback_later()


def _listen(commands: BinaryIO, jobs: SimpleQueue[Job], stopping: threading.Event, lease: Lease) -> None:
    while (line := commands.readline()).endswith(b"\n"):
        lease.silence = 0
        command: Command = json.loads(line)
        if command == "stop":
            stopping.set()
        elif command != "alive":
            stopping.clear()
            jobs.put(command)
    os._exit(0)


def _solve(job: Job, stopping: threading.Event, send: Send) -> None:
    instance = instance_of(base64.b64decode(job["file"]), job["filename"])
    options = _with_remaining_budget(job)
    reporter = Reporter(job, instance, options)
    share = 0.0
    family = algorithm_named(options.algorithm).kernels_for(instance, options)

    def on_progress(progress: Progress) -> None:
        nonlocal share
        share = progress.share
        send(reporter.report(progress.result, share, progress.phase))

    with watching_compilation(family, lambda done: send({"row": {"phase": compiling_phase(done)}})):
        result = solve(
            instance,
            options,
            start_from=as_plan(job["start"]) if job["start"] else None,
            on_progress=on_progress,
            should_stop=stopping.is_set,
        )
    stopped = stopping.is_set()
    last = reporter.report(result, share if stopped else 1.0, phase="")
    last["row"] |= {"state": "stopped" if stopped else "finished", "findings": closing_findings(result)}
    send(last)


def _with_remaining_budget(job: Job) -> Options:
    options = Options(**job["options"])
    left: dict[str, float] = {}
    if options.seconds or not options.iterations:
        left["seconds"] = max(time_limit(options) - job["seconds"], LEAST_SECONDS)
    if options.iterations:
        left["iterations"] = max(options.iterations - job["iterations"], 1)
    return options.model_copy(update=left)


if __name__ == "__main__":
    main()
