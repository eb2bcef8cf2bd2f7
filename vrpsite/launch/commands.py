"""What `routefront serve`, `worker` and `invite` do."""

import os
import signal
import sys
import threading
import webbrowser

import uvicorn
from django.conf import settings
from django.db import connections

from solver.errors import InputError
from solver.limits import MESSAGE
from vrpsite.databases import pooled
from vrpsite.launch import network
from vrpsite.launch.preparing import only_site, prepare, whereabouts
from vrpsite.launch.worker_process import worker_process
from vrpsite.repeating import repeating

FAILED = 2


def serve(host: str, port: int, workers: int, *, open_browser: bool) -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with network.listen(host, port) as listener, only_site():
            prepare()
            pooled(settings.DATABASES["default"])
            url = network.admit_visitors(listener, host)
            server = uvicorn.Server(
                uvicorn.Config(
                    "vrpsite.asgi:application",
                    lifespan="off",
                    log_config=None,
                    access_log=False,
                    ws_max_size=MESSAGE.most,
                    timeout_graceful_shutdown=3,
                )
            )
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
        print("\nRoutefront has stopped.", flush=True)
    return 0


def work(workers: int, *, until_stdin_closes: bool) -> int:
    ending = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: ending.set())
    try:
        prepare()
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    from vrpsite.roads.worker import fetching_roads
    from vrpsite.runs.workers.pool import execute_runs

    if until_stdin_closes:
        threading.Thread(target=_set_when_stdin_closes, args=[ending], daemon=True).start()
    else:
        print(f"Executing up to {workers} runs at once from {whereabouts()}. Ctrl-C stops.", flush=True)
    with fetching_roads():
        execute_runs(workers, ending)
    return 0


def invite(name: str) -> int:
    try:
        prepare()
        from django.contrib.auth.models import User

        from vrpsite.accounts.invitations import invitation

        if (user := User.objects.filter(username=name, is_active=True).first()) is None:
            names = User.objects.filter(is_active=True, is_staff=True).values_list("username", flat=True)
            raise InputError(f'No active account is called "{name}". The admins are: {", ".join(names)}.')
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    where = "this link" if settings.PUBLIC_URL else "this path on the site"
    print(f"{name} can choose a new password at {where}:\n  {settings.PUBLIC_URL}{invitation(user)}")
    return 0


def _announce(url: str, workers: int) -> str:
    """Gives the page to open first."""
    from vrpsite.accounts.identity import awaits_first_account, first_account
    from vrpsite.accounts.invitations import invitation

    lines = [f"Routefront is at {url}", f"Its data is in {whereabouts()}"]
    if settings.PUBLIC_URL:
        url = f"{settings.PUBLIC_URL}/"
        lines.append(f"Others reach it at {url}, so everybody must sign in.")
        if awaits_first_account():
            url = settings.PUBLIC_URL + invitation(first_account())
            lines += [
                "Make the first account at this link. It takes over all that is stored here.",
                f"  {url}",
            ]
    if not workers:
        lines.append("Runs will wait until you start `routefront worker`.")
    print(*lines, "Press Ctrl-C to stop.", sep="\n", flush=True)
    connections.close_all()
    return url


def _set_when_stdin_closes(ending: threading.Event) -> None:
    # Not sys.stdin: a thread that holds its lock makes the interpreter abort at exit.
    while os.read(0, 1024):
        pass
    ending.set()
