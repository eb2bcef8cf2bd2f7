"""`routefront serve` in a process of its own, as a user starts it."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Self, TypeVar

import psutil

from solver.kernels.cache import cache_directory
from tests.support.servers.offline import OFFLINE

Found = TypeVar("Found")

# Only a failing test waits this long. A solver has a low priority, and starts slowly beside other tests.
PATIENCE_SECONDS = 180.0


def eventually(look: Callable[[], Found | None]) -> Found:
    """The first true value that `look` gives."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.05)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Command:
    """A `routefront` command that keeps running, with its data in `home` and this process's kernels.

    `under` is a program that becomes the command, such as `nohup`.
    """

    def __init__(self, home: Path, *arguments: str, under: Sequence[str] = (), **environment: str) -> None:
        self.home = home
        home.mkdir(parents=True, exist_ok=True)
        self._log = home / f"terminal-{time.monotonic_ns()}.txt"
        places = {"ROUTEFRONT_HOME": str(home), "NUMBA_CACHE_DIR": str(cache_directory("anneal").parent)}
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*under, sys.executable, "-m", "vrpsite", *arguments],
                env=os.environ | OFFLINE | places | environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.end()

    @property
    def output(self) -> str:
        return self._log.read_text()

    def descendants(self) -> list[psutil.Process]:
        return psutil.Process(self.process.pid).children(recursive=True)

    def end(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()


class Server(Command):
    def __init__(
        self, home: Path, *, workers: int = 1, port: int = 0, under: Sequence[str] = (), **environment: str
    ) -> None:
        super().__init__(
            home,
            "serve",
            "--no-browser",
            f"--port={port}",
            f"--workers={workers}",
            under=under,
            **environment,
        )
        try:
            address = eventually(self._address)
        except BaseException:
            self.end()
            raise
        self.url, self.port = address[0], int(address[1])

    def _address(self) -> re.Match[str] | None:
        assert self.process.poll() is None, self.output
        return re.search(r"http://127\.0\.0\.1:(\d+)(?=/)", self.output)


class PublicServer(Server):
    """It has a public address, on loopback, so it asks for accounts. `invitation` makes the first."""

    def __init__(self, home: Path, **keywords) -> None:
        port = free_port()
        super().__init__(home, port=port, ROUTEFRONT_PUBLIC_URL=f"http://127.0.0.1:{port}", **keywords)
        eventually(lambda: "Ctrl-C" in self.output)
        self.invitation = (found := re.search(r"/welcome/\S+", self.output)) and found[0]
