"""A real site with one run in progress, to which faults are done."""

import sqlite3
import time
from contextlib import ExitStack, closing, contextmanager, suppress

import psutil

from tests.support.servers.server import Server, eventually, free_port
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib

BUDGET = 600


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def solvers_of(command):
    found = []
    for child in command.descendants():
        with suppress(psutil.Error, IndexError):
            if child.cmdline()[-1].endswith("solver_main"):
                found.append(child)
    return found


class Scene(ExitStack):
    def __init__(self, home, postgres=None, **environment):
        super().__init__()
        self.home, self.postgres, self.port = home, postgres, free_port()
        self.environment = environment | (postgres.environment if postgres else {})
        self.servers = []

    def __enter__(self):
        self.serve()
        self.visitor = Visitor(self.server)
        return self

    def serve(self):
        self.server = self.enter_context(Server(self.home, port=self.port, **self.environment))
        self.servers.append(self.server)

    def begin(self, seconds=BUDGET):
        self.path = self.visitor.solve(vrplib(300), seconds)
        return self.until(lambda run: len(run["history"]) > 1)

    def until(self, wanted):
        return self.visitor.until(self.path, wanted)

    @contextmanager
    def database_away(self):
        """SQLite has no server to lose, but another program can hold its lock."""
        if self.postgres:
            self.postgres.stop()
            yield
            self.postgres.start()
        else:
            with closing(sqlite3.connect(self.home / "routefront.sqlite3", timeout=20)) as other:
                other.execute("BEGIN EXCLUSIVE")
                yield

    def kill_solver(self):
        (solver,) = solvers_of(self.server)
        solver.kill()
        return [solver]

    def kill_worker(self):
        worker, solver = self.server.descendants()
        worker.kill()
        return [worker, solver]

    def kill_site(self, *, everything=False):
        children = self.server.descendants()
        for process in (*reversed(children * everything), self.server.process):
            with suppress(psutil.NoSuchProcess):
                process.kill()
        self.server.process.wait()
        eventually(lambda: not any(map(is_alive, children)))
        self.serve()
        return children

    def kill_all(self):
        return self.kill_site(everything=True)

    def lose_database(self):
        solvers = solvers_of(self.server)
        with self.database_away():
            time.sleep(20)
            assert not any(map(is_alive, solvers)), (
                "It searched on, and another worker might have had the run."
            )
        return solvers
