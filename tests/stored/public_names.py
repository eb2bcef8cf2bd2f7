"""List what the installed Routefront offers to programs, as JSON. At a release, keep the list:

    python -m tests.stored.public_names > tests/stored/public-names-VERSION.json

`test_public_names.py` then holds every later version to it. A list that has been kept is never edited.
"""

import argparse
import dataclasses
import inspect
import json
import os
import re
from pathlib import Path

import django
from django.urls import URLResolver

import solver
from solver.algorithms import ALGORITHMS
from vrpsite import cli

CALLABLES = ("read", "read_plan", "solve", "verify", "write", "Plan", "Route", "Finding", "InputError")
# docs/reference/python.md says that the other attributes of an instance are private.
INSTANCE_FIELDS = ["name", "format", "ids", "depots", "stops", "rounding"]


def parameters_of(function):
    """Each public parameter as text, such as "options=None", in two lists by how it may be passed."""
    found = {"positional": [], "keyword": []}
    for name, each in inspect.signature(function).parameters.items():
        if not name.startswith("_"):
            text = name if each.default is each.empty else f"{name}={each.default!r}"
            found["keyword" if each.kind is each.KEYWORD_ONLY else "positional"].append(text)
    return found


def fields_of_types():
    types = [solver.Result, solver.Progress, solver.Plan, solver.Route, solver.Finding, solver.CheckedPlan]
    found = {"Instance": INSTANCE_FIELDS}
    for model in (*types, solver.model.plan.CheckedRoute, solver.model.plan.Visit):
        names = {*dir(model), *(field.name for field in dataclasses.fields(model))}
        found[model.__name__] = sorted(name for name in names if not name.startswith("_"))
    return found


def settings_of(model):
    """For each field, its default and some values that it accepts: every choice, and every bound."""
    found = {}
    for name, schema in model.model_json_schema()["properties"].items():
        values = []
        for each in schema.get("anyOf", [schema]):
            values += each.get("enum", []) + [
                each[key] for key in ("const", "minimum", "maximum") if key in each
            ]
        found[name] = {"default": schema.get("default"), "accepts": values}
    return found


def commands_of(parser, words=()):
    """For each command, its fewest and most arguments, and for each flag whether it takes a value."""
    actions = [action for action in parser._actions if action.help != argparse.SUPPRESS]
    found = {}
    for action in actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                found |= commands_of(command, (*words, name))
    arguments = [action for action in actions if not action.option_strings]
    flags = [action for action in actions if not isinstance(action, argparse._HelpAction)]
    return found or {
        " ".join(words): {
            "arguments": [sum(action.required for action in arguments), len(arguments)],
            "flags": {flag: action.nargs != 0 for action in flags for flag in action.option_strings},
        }
    }


def routes_of(patterns, prefix=""):
    """Without the routes that catch every unknown address."""
    for entry in patterns:
        route = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from routes_of(entry.url_patterns, route)
        elif "<path:" not in route:
            yield re.sub(r"<(?:\w+:)?\w+>", "*", route)


def addresses():
    from vrpsite.api.urls import api
    from vrpsite.urls import urlpatterns, websocket_patterns

    calls = api.get_openapi_schema(path_prefix="/api/")["paths"]
    return {
        "pages": sorted(set(routes_of(urlpatterns))),
        "websockets": sorted(set(filter(None, routes_of(websocket_patterns)))),
        "api": sorted(
            f"{verb.upper()} {re.sub('{.*?}', '*', path)}" for path in calls for verb in calls[path]
        ),
    }


def variables():
    sources = (path for package in (solver, cli) for path in Path(package.__file__).parent.rglob("*.py"))
    return sorted(
        {name for path in sources for name in re.findall(r"ROUTEFRONT_\w*[A-Z]\b", path.read_text("utf-8"))}
    )


def public_names():
    return {
        "names": solver.__all__,
        "signatures": {name: parameters_of(getattr(solver, name)) for name in CALLABLES},
        "fields": fields_of_types(),
        "options": settings_of(solver.Options),
        "algorithms": {name: settings_of(algorithm.parameters) for name, algorithm in ALGORITHMS.items()},
        "commands": commands_of(cli._parser()),
        "addresses": addresses(),
        "variables": variables(),
    }


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vrpsite.settings")
    django.setup()
    print(json.dumps(public_names(), indent=1))
