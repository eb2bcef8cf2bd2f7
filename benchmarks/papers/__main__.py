"""Reproduce a paper's tables, with `anneal` beside the method.

    python -m benchmarks.papers METHOD [--jobs N] [flags of that method]

Tables are printed as Markdown. Every method but cluster-first needs the public instances, in the folder
that ROUTEFRONT_TEST_DATA names.
"""

from benchmarks.harness import command_parser
from benchmarks.papers import cluster_first, depot_tabu, frog_leaping, moead, two_phase

EXPERIMENTS = {
    "moead": moead,
    "two-phase": two_phase,
    "frog-leaping": frog_leaping,
    "cluster-first": cluster_first,
    "depot-tabu": depot_tabu,
}


def main(words: list[str] | None = None) -> None:
    parser = command_parser(__doc__)
    methods = parser.add_subparsers(title="methods", metavar="METHOD", required=True)
    for name, experiment in EXPERIMENTS.items():
        method = methods.add_parser(name, help=experiment.__doc__, description=experiment.__doc__)
        method.add_argument("--jobs", type=int, default=1, help="how many runs go at once (default: 1)")
        method.set_defaults(run=experiment.run)
        experiment.describe(method)
    arguments = parser.parse_args(words)
    arguments.run(arguments)


if __name__ == "__main__":
    main()
