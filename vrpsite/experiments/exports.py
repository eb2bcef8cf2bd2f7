"""An experiment as CSV and as LaTeX."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence

from solver.text import guarded
from vrpsite.experiments.models import Experiment
from vrpsite.experiments.results import ExperimentResults, Summary, percent_above

CSV = "text/csv; charset=utf-8"
SPECIAL = {letter: f"\\{letter}" for letter in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # At the start of a row, these two would belong to the line break before it.
    "*": "{*}",
}
COLUMNS = ("best", "mean", "sd", r"gap (\%)", "time (s)")


def table_csv(experiment: Experiment, table: ExperimentResults) -> bytes:
    def figures(summary: Summary | None) -> Sequence[object]:
        return summary or [None] * len(Summary._fields)

    objective = experiment.options["objective"]
    rows = [
        [row.case.instance.name, cell.label, objective, len(cell.values), cell.known, *figures(cell.summary)]
        for row in table.rows
        for cell in row.cells
    ]
    total = f"Total of {len(table.common)}"
    rows += [[total, label, objective, None, None, *figures(summary)] for label, summary in table.totals]
    header = (
        "instance,algorithm,objective,runs,best_known,best,mean,deviation,gap_percent,seconds,mean_distance"
    )
    return _csv(header, rows)


def runs_csv(experiment: Experiment, table: ExperimentResults) -> bytes:
    rows = [
        [
            *(row.case.instance.name, cell.label, run.seed, run.state, run.status, run.objective, run.value),
            *(run.plan.get(name) if run.plan else None for name in ("distance", "vehicles", "longest")),
            percent_above(run.value, cell.known) if cell.known and run.value is not None else None,
            *(run.seconds, run.iterations),
        ]
        for row in table.rows
        for cell in row.cells
        for run in cell.outcomes
    ]
    header = "instance,algorithm,seed,state,status,objective,value,distance,vehicles,longest,gap_percent"
    return _csv(f"{header},seconds,iterations", rows)


def latex(experiment: Experiment, table: ExperimentResults) -> bytes:
    """A `longtable`, so that any number of instances and algorithms fits a paper's pages."""
    lines = [
        r"% Needs \usepackage{booktabs,longtable}",
        r"\begin{longtable}{llrrrrr}",
        rf"\caption{{{_escaped(experiment.name)}: {experiment.options['objective']}}} \\",
        rf"\toprule instance & algorithm & {' & '.join(COLUMNS)} \\ \midrule \endhead",
    ]
    for row in table.rows:
        lines += _block(row.case.instance.name, [(cell.label, cell.summary) for cell in row.cells])
        lines.append(r"\addlinespace")
    lines += [r"\midrule", *_block(f"Total of {len(table.common)}", table.totals), r"\bottomrule"]
    return "\n".join([*lines, r"\end{longtable}", ""]).encode()


def _block(name: str, summaries: list[tuple[str, Summary | None]]) -> list[str]:
    """The lowest mean is bold."""
    least = min((round(summary.mean, 2) for _, summary in summaries if summary), default=None)
    lines = []
    for at, (label, summary) in enumerate(summaries):
        values = summary[: len(COLUMNS)] if summary else [None] * len(COLUMNS)
        cells = ["--" if value is None else f"${value:z.2f}$" for value in values]
        if summary and round(summary.mean, 2) == least:
            cells[1] = rf"$\mathbf{{{summary.mean:.2f}}}$"
        lines.append(" & ".join([_escaped(name) if at == 0 else "", _escaped(label), *cells]) + r" \\")
    return lines


def _escaped(text: str) -> str:
    return "".join(SPECIAL.get(letter, letter) for letter in text)


def _csv(header: str, rows: Iterable[Iterable[object]]) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows([header.split(","), *(map(_cell, row) for row in rows)])
    return out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig")


def _cell(value: object) -> object:
    return (
        guarded(value) if isinstance(value, str) else f"{value:.12g}" if isinstance(value, float) else value
    )


# By the last part of the download's address: the writer, the media type, and the end of the file's name.
EXPORTS: dict[str, tuple[Callable[[Experiment, ExperimentResults], bytes], str, str]] = {
    "table": (table_csv, CSV, ".csv"),
    "runs": (runs_csv, CSV, " runs.csv"),
    "latex": (latex, "application/x-tex", ".tex"),
}
