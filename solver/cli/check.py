"""`routefront check`: verify a plan, whichever program or person made it."""

import argparse
from dataclasses import asdict
from typing import Any

from solver.cli import console
from solver.cli.flags import add_flags, options_from
from solver.cli.inputs import add_inputs, instance_from
from solver.cli.summary import describe_instance, describe_plan
from solver.formats import read_plan, registry
from solver.formats.results.plan_json import RESULT_VERSION
from solver.formats.results.result_json import plan_document
from solver.model import CheckedPlan, Finding
from solver.options import apply_options
from solver.run.solving import verify

# The options that change what a plan must obey. The others concern only the search.
RULE_OPTIONS = [
    "vehicles",
    "use_all",
    "capacity",
    "max_duration",
    "open",
    "speed",
    "detour",
    "rounding",
    "window_rule",
]
MOST_SHOWN = 20


def describe(parser: argparse.ArgumentParser) -> None:
    parser.description = "Recompute a plan from its instance, and list every rule that it breaks."
    parser.epilog = "The exit status is 0 if the plan is feasible, 3 if it is not, and 2 for bad input."
    add_inputs(parser)
    parser.add_argument(
        "plan",
        metavar="PLAN",
        help=f"The plan, as a {registry.plan_extensions('or')} file. "
        "If it holds a front, the first plan is checked.",
    )
    add_flags(parser, RULE_OPTIONS)
    parser.add_argument("--json", action="store_true", help="Print the verdict as JSON.")
    parser.set_defaults(run=_run)


@console.reporting_errors
def _run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments)
    instance = apply_options(instance_from(arguments, options), options)
    plan = verify(instance, read_plan(arguments.plan, instance), options)
    faults = [*plan.violations, *(Finding(f'Stop "{stop}" is not served.', stop) for stop in plan.missing)]
    if arguments.json:
        console.show_json(_document(plan, faults))
    else:
        verdict = "The plan is feasible." if plan.feasible else "The plan is not feasible."
        console.show(describe_instance(instance), verdict, *describe_plan(plan, instance, instance.objective))
        console.tell(*(fault.message for fault in faults[:MOST_SHOWN]))
        if len(faults) > MOST_SHOWN:
            console.tell(f"There are {len(faults) - MOST_SHOWN:,} more. Add --json to list them all.")
    console.tell(*(finding.message for finding in instance.findings))
    return console.FEASIBLE if plan.feasible else console.NO_PLAN


def _document(plan: CheckedPlan, faults: list[Finding]) -> dict[str, Any]:
    return {
        "format": RESULT_VERSION,
        "status": "feasible" if plan.feasible else "infeasible",
        "findings": [asdict(fault) for fault in faults],
        "plans": [plan_document(plan)],
    }
