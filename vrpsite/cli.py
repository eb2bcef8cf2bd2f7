"""The `routefront` command. Django is imported only when the site or a worker is asked for."""

import argparse
import os
from collections.abc import Callable, Sequence

from solver.cli import add_commands
from solver.version import __version__

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        status: int = arguments.run(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="routefront", description="Plan vehicle routes, and watch it happen."
    )
    parser.add_argument("--version", action="version", version=f"routefront {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    serve = commands.add_parser("serve", help="start the site and its workers")
    serve.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    serve.add_argument(
        "--port",
        type=_whole_number(0, 65535),
        default=8000,
        help="the port to listen on; 0 picks a free port (default: %(default)s)",
    )
    _add_workers(serve, least=0)
    serve.add_argument("--no-browser", action="store_true", help="do not open the site in a browser")
    serve.set_defaults(run=_serve)

    worker = commands.add_parser("worker", help="solve queued runs, without starting the site")
    _add_workers(worker, least=1)
    worker.add_argument("--until-stdin-closes", action="store_true", help=argparse.SUPPRESS)
    worker.set_defaults(run=_work)

    invite = commands.add_parser("invite", help="print a link where a user can choose a new password")
    invite.add_argument("name", help="the user's name")
    invite.set_defaults(run=_invite)

    token = commands.add_parser("token", help="print a new token for the HTTP API")
    token.add_argument(
        "user",
        nargs="?",
        metavar="USER",
        help="the user who owns the token (default: the first account, which owns all data on a laptop)",
    )
    token.set_defaults(run=_token)

    add_commands(commands)
    return parser


def _add_workers(parser: argparse.ArgumentParser, least: int) -> None:
    parser.add_argument(
        "--workers",
        type=_whole_number(least, 256),
        default=min(4, max(2, (os.cpu_count() or 1) // 2)),
        metavar="N",
        help="how many runs are solved at once (default: %(default)s)",
    )


def _whole_number(least: int, most: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f'should be a whole number from {least} to {most}, not "{text}"')
        return int(text)

    return convert


def _serve(arguments: argparse.Namespace) -> int:
    from vrpsite.launch.commands import serve

    return serve(arguments.host, arguments.port, arguments.workers, open_browser=not arguments.no_browser)


def _work(arguments: argparse.Namespace) -> int:
    from vrpsite.launch.commands import work

    return work(arguments.workers, until_stdin_closes=arguments.until_stdin_closes)


def _invite(arguments: argparse.Namespace) -> int:
    from vrpsite.launch.commands import invite

    return invite(arguments.name)


def _token(arguments: argparse.Namespace) -> int:
    from vrpsite.launch.commands import token

    return token(arguments.user)
