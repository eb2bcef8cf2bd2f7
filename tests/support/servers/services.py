"""A PostgreSQL and a Redis of the tests' own, on loopback. Each keeps its address when started again."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import psycopg
import pytest

from tests.support.servers.server import eventually, free_port

KEY = "a key for the tests, which is long enough and is no secret at all"


def program(name):
    """Debian keeps PostgreSQL's programs off the path."""
    if found := shutil.which(name) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default=None):
        return found
    if os.environ.get("ROUTEFRONT_REQUIRE_SERVICES") == "1":
        pytest.fail(f"{name} is not installed.", pytrace=False)
    pytest.skip(f"{name} is not installed.")


class Service:
    ending = signal.SIGKILL

    def __init__(self):
        self.port = free_port()
        self.folder = tempfile.mkdtemp(prefix="routefront-service-")
        self.account = {"cwd": self.folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        self.process = subprocess.Popen(self.command, **self.account)
        eventually(self.answers)

    def stop(self):
        self.process.send_signal(self.ending)
        self.process.wait()


class Postgres(Service):
    ending = signal.SIGQUIT  # As abrupt as a crash, but its children end too.

    def __init__(self):
        server, initdb = program("postgres"), program("initdb")
        super().__init__()
        if os.geteuid() == 0:  # It refuses to run as root.
            self.account["user"] = "postgres"
            shutil.chown(self.folder, "postgres")
        subprocess.run(
            [initdb, "-D", ".", "-U", "tests", "-A", "trust", "-E", "UTF8", "-N"], check=True, **self.account
        )
        self.command = [server, "-D", ".", "-h", "127.0.0.1", "-p", str(self.port), "-k", "", "-F"]
        self.url = f"postgresql://tests@127.0.0.1:{self.port}/postgres"
        self.environment = {"ROUTEFRONT_DATABASE_URL": self.url, "ROUTEFRONT_SECRET_KEY": KEY}

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True
        return False


class Redis(Service):
    def __init__(self):
        server = program("redis-server")
        super().__init__()
        self.command = [server, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.environment = {"ROUTEFRONT_REDIS_URL": f"redis://127.0.0.1:{self.port}/0"}

    def answers(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True
        return False
