"""`routefront solve`: search, then print a summary and save the result."""

import argparse

from solver.cli import console, vroom
from solver.cli.flags import add_flags, options_from
from solver.cli.inputs import add_inputs, instance_from
from solver.cli.output import chosen_destination, save
from solver.cli.search import search
from solver.cli.summary import describe_result
from solver.formats import registry, result_document
from solver.options import Options


def describe(parser: argparse.ArgumentParser) -> None:
    parser.description = "Solve an instance. Ctrl-C ends the search early and keeps the best plan so far."
    parser.epilog = "The exit status is 0 if a plan serves every stop, 3 if none does, and 2 for bad input."
    add_inputs(parser)
    add_flags(parser, Options.model_fields)
    parser.add_argument(
        "--start-from", metavar="PLAN", help="Start from the plan in this file, and improve it."
    )
    printed = parser.add_mutually_exclusive_group()
    printed.add_argument("--json", action="store_true", help="Print the result as JSON instead of a summary.")
    printed.add_argument(
        "--vroom",
        action="store_true",
        help="Answer a VROOM request as VROOM does: serve what fits, print its JSON, and exit with its code.",
    )
    parser.add_argument(
        "--output", metavar="FILE", help=f"Save the result, as {registry.export_extensions()}."
    )
    parser.set_defaults(run=lambda arguments: (vroom.run if arguments.vroom else _run)(arguments))


@console.reporting_errors
def _run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments)
    instance = instance_from(arguments, options)
    output = chosen_destination(arguments, instance)
    result = search(arguments, instance, options)
    if arguments.json:
        console.show_json(result_document(result))
    else:
        console.show(*describe_result(result))
    console.tell(*(finding.message for finding in result.findings))
    if output:
        save(result, output)
    return console.FEASIBLE if result.status == "feasible" else console.NO_PLAN
