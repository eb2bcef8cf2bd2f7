"""What `routefront serve`, `worker`, `invite` and `token` do."""

import os
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import suppress

import uvicorn
from django.conf import settings
from django.db import connections

from solver.errors import InputError
from solver.text import counted
from vrpsite.launch import network
from vrpsite.launch.preparing import data_location, exclusive_site_lock, prepare, storage_errors_explained
from vrpsite.launch.worker_process import worker_process
from vrpsite.ops.databases import pooled
from vrpsite.ops.limits import MESSAGE
from vrpsite.ops.periodic import repeating
from vrpsite.ops.signals import SITE_IS_ENDING, on_ending
from vrpsite.ops.subprocesses import take_stdin

FAILED = 2


class _Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        SITE_IS_ENDING.set()
        await super().shutdown(sockets)


def serve(host: str, port: int, workers: int, *, open_browser: bool) -> int:
    """Run the site and its worker process until a signal ends them. Returns the exit status."""
    on_ending(signal.default_int_handler)
    try:
        with network.listen(host, port) as listener, exclusive_site_lock():
            prepare()
            pooled(settings.DATABASES["default"])
            url = network.allow_host_names(listener, host)
            server = _Server(
                uvicorn.Config(
                    "vrpsite.asgi:application",
                    lifespan="off",
                    log_config=None,
                    access_log=False,
                    forwarded_allow_ips=os.environ.get("FORWARDED_ALLOW_IPS", "").strip() or "127.0.0.1,::1",
                    ws_max_size=MESSAGE.most,
                    timeout_graceful_shutdown=3,
                )
            )
            with storage_errors_explained():
                server.config.load()
            first_page = _announce(url, workers)
            from vrpsite.runs.workers.reaper import ROUND_SECONDS, Reaper

            with worker_process(workers), repeating(Reaper().round, ROUND_SECONDS):
                if open_browser:
                    threading.Thread(target=webbrowser.open, args=[first_page], daemon=True).start()
                server.run([listener])
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        with suppress(OSError):  # The terminal may have closed.
            print("\nRoutefront has stopped.", flush=True)
    return 0


def work(workers: int, *, until_stdin_closes: bool) -> int:
    """Run a worker until a signal ends it, or until stdin closes if `serve` started it."""
    ending = threading.Event()
    on_ending(lambda *_: ending.set())
    try:
        prepare()
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    from vrpsite.roads.worker import fetching_roads
    from vrpsite.runs.workers.worker_main import execute_runs

    if until_stdin_closes:
        threading.Thread(target=_set_when_closed, args=[take_stdin(), ending], daemon=True).start()
    else:
        print(
            f"Solving up to {counted(workers, 'run')} at once from {data_location()}. Press Ctrl-C to stop.",
            flush=True,
        )
    with fetching_roads():
        execute_runs(workers, ending)
    return 0


def invite(name: str) -> int:
    try:
        prepare()
        from vrpsite.accounts.identity import active_account
        from vrpsite.accounts.invitations import invitation

        link = settings.PUBLIC_URL + invitation(user := active_account(name))
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    where = "this link" if settings.PUBLIC_URL else "this path on the site"
    print(f"{user.username} can choose a new password at {where}:\n  {link}")
    return 0


def token(name: str | None) -> int:
    """Prints nothing but the token, so that a script can take it."""
    try:
        prepare()
        from vrpsite.accounts.identity import active_account, first_account
        from vrpsite.accounts.models import Token

        with storage_errors_explained():
            user = active_account(first_account().username if name is None else name)
            secret = Token.issue(user, "From the command line")
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    print(secret)
    return 0


def _announce(url: str, workers: int) -> str:
    """Print where the site is, and return the address to open in the browser."""
    from vrpsite.accounts.identity import awaits_first_account, first_account
    from vrpsite.accounts.invitations import invitation

    lines = [f"Routefront is at {url}", f"Its data is in {data_location()}"]
    if settings.PUBLIC_URL:
        url = f"{settings.PUBLIC_URL}/"
        lines.append(f"Others reach it at {url}, so everybody must sign in.")
        if awaits_first_account():
            url = settings.PUBLIC_URL + invitation(first_account())
            lines += [
                "Create the first account at this link. That account will own everything stored here.",
                f"  {url}",
            ]
    if not workers:
        lines.append("Runs will wait until you start `routefront worker`.")
    print(*lines, "Press Ctrl-C to stop.", sep="\n", flush=True)
    connections.close_all()
    return url


def _set_when_closed(pipe: int, ending: threading.Event) -> None:
    while os.read(pipe, 1024):
        pass
    ending.set()
