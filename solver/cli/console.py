"""Exit statuses, and what is written to the terminal."""

import argparse
import functools
import json
import os
import sys
from collections.abc import Callable
from typing import Any, TextIO

from solver.cli.flags import flag_of
from solver.errors import InputError
from solver.options import Options
from solver.text.names import is_visible

FEASIBLE, BAD_INPUT, NO_PLAN = 0, 2, 3
NO_MEMORY = "There is not enough memory for this instance."

Command = Callable[[argparse.Namespace], int]


def reporting_errors(command: Command) -> Command:
    """Turn what the user can fix into a message and an exit status."""

    @functools.wraps(command)
    def run(arguments: argparse.Namespace) -> int:
        try:
            return command(arguments)
        except InputError as error:
            tell(*f"routefront: {message_of(error)}".split("\n"))
        except MemoryError:
            tell(f"routefront: {NO_MEMORY}")
        return BAD_INPUT

    return run


def message_of(error: InputError) -> str:
    """With the flag that is at fault, if one is."""
    option = error.option if error.option in Options.model_fields else "params"
    return f"{flag_of(option)}: {error}" if error.option else str(error)


def show(*lines: str) -> None:
    """Write the command's output, to stdout."""
    _write(sys.stdout, lines)


def show_json(document: Any) -> None:
    show(json.dumps(document))


def tell(*lines: str) -> None:
    """Write messages for the user, to stderr."""
    _write(sys.stderr, lines)


def _write(stream: TextIO, lines: tuple[str, ...]) -> None:
    """Names from files stay text: a control character is spelt out, and does not steer the terminal."""
    text = "".join("".join(c if is_visible(c) else ascii(c)[1:-1] for c in line) + "\n" for line in lines)
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except BrokenPipeError:  # The program that reads the output has closed it, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
