"""The `solve`, `check` and `generate` commands. Only the command line is public, not these modules."""

import argparse

from solver.cli import check, generate, solve


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Each command sets `run`, which takes the parsed arguments and returns the exit status."""
    solve.describe(commands.add_parser("solve", help="find routes for an instance", allow_abbrev=False))
    check.describe(commands.add_parser("check", help="verify a plan against an instance", allow_abbrev=False))
    generate.describe(commands.add_parser("generate", help="generate an instance file", allow_abbrev=False))
