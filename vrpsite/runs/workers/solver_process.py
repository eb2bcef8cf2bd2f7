"""Solver processes as their worker sees them. They are started in advance, because loading takes a second."""

import json
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue

import psutil

from vrpsite.json_types.process import Command, Job, RunReport
from vrpsite.ops.subprocesses import end_child, start_child
from vrpsite.runs.workers.reports import LEASE_EXPIRED


class SolverProcess:
    def __init__(self) -> None:
        self._child = start_child("vrpsite.runs.workers.solver_main", stdout=subprocess.PIPE)
        self._reports: SimpleQueue[RunReport] = SimpleQueue()
        self.ready = threading.Event()
        self.used = False
        # A thread reads all the time, so that a slow database cannot fill the pipe and block the search.
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        # Another thread writes, because a write to a process that hangs would block.
        self._unsent: SimpleQueue[Command | None] = SimpleQueue()
        threading.Thread(target=self._write, daemon=True).start()

    @property
    def gone(self) -> bool:
        """Whether the process has exited, and all its reports have been collected."""
        return not self._reader.is_alive() and self._reports.empty()

    @property
    def lease_expired(self) -> bool:
        """Whether the process exited because its worker was silent. Use this only once it is `gone`."""
        return self._child.wait() == LEASE_EXPIRED

    @property
    def megabytes(self) -> float:
        with suppress(psutil.Error):
            return psutil.Process(self._child.pid).memory_info().rss / 1e6
        return 0

    def renew_lease(self) -> None:
        """Tell the process that its worker still has the run."""
        self._unsent.put("alive")

    def begin(self, job: Job) -> None:
        self.used = True
        self._unsent.put(job)

    def ask_to_stop(self) -> None:
        self._unsent.put("stop")

    def collect(self, timeout: float) -> list[RunReport]:
        """Every report since the last call, waiting up to `timeout` seconds for the first."""
        reports = []
        with suppress(Empty):
            reports.append(self._reports.get(timeout=timeout))
            self.used = True
            while True:
                reports.append(self._reports.get_nowait())
        return reports

    def end(self) -> None:
        self._unsent.put(None)
        end_child(self._child, grace=0)
        self._reader.join()

    def _write(self) -> None:
        assert self._child.stdin is not None
        with suppress(OSError, ValueError):  # Its death shows as `gone`.
            while (message := self._unsent.get()) is not None:
                self._child.stdin.write(json.dumps(message).encode() + b"\n")
                self._child.stdin.flush()

    def _read(self) -> None:
        assert self._child.stdout is not None
        with self._child.stdout as lines:
            for line in lines:
                if not line.endswith(b"\n"):
                    break
                message = json.loads(line)
                if "ready" in message:
                    self.ready.set()
                else:
                    self._reports.put(message)


class SolverPool:
    """The solver processes of one worker process, one per thread."""

    def __init__(self) -> None:
        self._waiting: SimpleQueue[SolverProcess] = SimpleQueue()
        self.closing = threading.Event()

    def open(self, count: int) -> None:
        self.closing.clear()
        for _ in range(count):
            self._waiting.put(SolverProcess())

    @contextmanager
    def lend(self) -> Iterator[SolverProcess]:
        """Lend a process for one attempt. A used process is then replaced, which frees its memory."""
        process = self._waiting.get()
        try:
            if process.gone:
                process = self._replace(process)
            yield process
        finally:
            spent = process.used and not self.closing.is_set()
            self._waiting.put(self._replace(process) if spent else process)

    def close(self) -> None:
        self.closing.set()
        while not self._waiting.empty():
            self._waiting.get().end()

    @staticmethod
    def _replace(process: SolverProcess) -> SolverProcess:
        process.end()
        return SolverProcess()
