"""The `solve`, `check` and `generate` commands. Private: the command line is the interface."""

import argparse

from solver.cli import check, generate, solve


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Each command sets `run`, which takes the parsed arguments and returns the exit status."""
    solve.describe(commands.add_parser("solve", help="solve an instance file", allow_abbrev=False))
    check.describe(commands.add_parser("check", help="verify a plan made anywhere", allow_abbrev=False))
    generate.describe(commands.add_parser("generate", help="make an instance file", allow_abbrev=False))
