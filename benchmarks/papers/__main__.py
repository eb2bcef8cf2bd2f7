"""Reproduce a paper's tables, with `anneal` beside the method.

    python -m benchmarks.papers METHOD DATA [--jobs N] [options of that method]

DATA is the folder of public instances that docs/researcher/benchmarks.md describes.
Tables are printed as Markdown.
"""

import argparse
from importlib import import_module

METHODS = ("moead", "two-phase", "frog-leaping", "cluster-first", "depot-tabu")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("method", choices=METHODS)
    parser.add_argument("rest", nargs=argparse.REMAINDER, metavar="DATA ...")
    chosen = parser.parse_args()
    experiment = import_module(f"benchmarks.papers.{chosen.method.replace('-', '_')}")
    parser = argparse.ArgumentParser(
        prog=f"benchmarks.papers {chosen.method}", description=experiment.__doc__
    )
    parser.add_argument("--jobs", type=int, default=1, help="how many runs go at once (default: 1)")
    experiment.describe(parser)
    experiment.run(parser.parse_args(chosen.rest))


if __name__ == "__main__":
    main()
