"""Command-line flags, made from the one definition of the options."""

import argparse
from collections.abc import Iterable
from typing import Any, Literal, get_args, get_origin

from solver.algorithms import ALGORITHMS
from solver.errors import InputError
from solver.options import Options


def flag_of(option: str) -> str:
    return "--param" if option == "params" else f"--{option.replace('_', '-')}"


def add_flags(parser: argparse.ArgumentParser, options: Iterable[str]) -> None:
    """Values stay text until `options_from`, so that a bad one gets the same message as on the run form."""
    for name in options:
        field = Options.model_fields[name]
        settings: dict[str, Any] = {"dest": name, "help": field.description, "default": argparse.SUPPRESS}
        if name == "params":
            settings |= {"action": "append", "metavar": "NAME=VALUE", "help": _parameters_help()}
        elif field.annotation is bool:
            settings["action"] = "store_true"
        else:
            choices = list(ALGORITHMS) if name == "algorithm" else _choices(field.annotation)
            settings["metavar"] = "|".join(choices) or "N"
            if field.default is not None and name != "threads":
                settings["help"] += f" Default: {field.default}."
        parser.add_argument(flag_of(name), **settings)


def options_from(arguments: argparse.Namespace) -> Options:
    given = {name: value for name, value in vars(arguments).items() if name in Options.model_fields}
    return Options.model_validate(given | {"params": dict(map(_parameter, given.get("params", [])))})


def _choices(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    if annotation is int:
        return ["N"]
    return [choice for member in get_args(annotation) for choice in _choices(member)]


def _parameter(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f'A parameter is written NAME=VALUE, not "{text}".', option="params")
    return name.strip(), value.strip()


def _parameters_help() -> str:
    lists = (f"For {name}: {', '.join(each.parameters.model_fields)}." for name, each in ALGORITHMS.items())
    return f"Set a parameter of the algorithm. Repeat the flag for several. {' '.join(lists)}"
