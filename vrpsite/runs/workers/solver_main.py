"""The solver process: load the kernels, wait for jobs, and report on them. Knows nothing of Django.

Both ways, a message is a line of JSON. A line in is a job, or "stop".
The process ends when its stdin closes, so it cannot outlive its worker.
"""

import base64
import json
import os
import sys
import threading
import traceback
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any

from solver import InputError, Options, Progress, solve
from solver.algorithms import algorithm_named
from solver.kernels import kernels_are_compiled, load_kernels
from solver.options import time_limit
from vrpsite.instances.contents import instance_of
from vrpsite.plans.routes import as_plan
from vrpsite.runs.workers.reports import COMPILING, Job, Reporter, closing_findings

Send = Callable[[dict[str, Any]], None]

LEAST_SECONDS = 0.01


def main() -> None:
    # Whatever else prints must not end up among the messages.
    messages = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)

    def send(message: dict[str, Any]) -> None:
        try:
            print(json.dumps(message, allow_nan=False), file=messages, flush=True)
        except OSError:
            os._exit(0)

    jobs: SimpleQueue[Job] = SimpleQueue()
    stopping = threading.Event()
    listener = threading.Thread(target=_listen, args=[jobs, stopping])
    listener.start()
    try:
        load_kernels()
        send({"ready": True})
        while True:
            _solve(jobs.get(), stopping, send)
    except InputError as error:
        send({"row": {"state": "failed", "error": str(error)}})
    except Exception as error:
        traceback.print_exc()
        fault = f"The solver met a fault ({error!r}). The worker's terminal has the details."
        send({"row": {"state": "failed", "error": fault}})
    listener.join()


def _listen(jobs: SimpleQueue[Job], stopping: threading.Event) -> None:
    while (line := sys.stdin.buffer.readline()).endswith(b"\n"):
        if (message := json.loads(line)) == "stop":
            stopping.set()
        else:
            stopping.clear()
            jobs.put(message)
    os._exit(0)


def _solve(job: Job, stopping: threading.Event, send: Send) -> None:
    instance = instance_of(base64.b64decode(job["file"]), job["filename"])
    options = _with_remaining_budget(job)
    reporter = Reporter(job, instance, options)
    share = 0.0
    if not kernels_are_compiled(algorithm_named(options.algorithm).kernels):
        send({"row": {"phase": COMPILING}})

    def on_progress(progress: Progress) -> None:
        nonlocal share
        share = progress.share
        send(reporter.report(progress.result, share, progress.phase))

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
