"""Read table files as an instance in one call, for the command line, Python and the API."""

from collections.abc import Sequence
from dataclasses import replace

from solver.errors import InputError
from solver.model import Finding, Instance
from solver.tables.build.interpreter import interpret
from solver.tables.reading_log import assumption, listed
from solver.tables.recipe import Recipe, SheetRecipe
from solver.tables.schema.roles import MATRICES, Role
from solver.tables.sheets.sheet import Sheet, Source
from solver.tables.sheets.sources import sheets_of
from solver.tables.table_reading import Fault, Question, TableReading
from solver.text.lines import printable, quoted

MOST_FAULTS = 200


def read_tables(
    stops: Source | Sheet,
    *,
    depots: Source | Sheet | None = None,
    fleet: Source | Sheet | None = None,
    distances: Source | Sheet | None = None,
    durations: Source | Sheet | None = None,
    joined: Sequence[Source | Sheet] = (),
    recipe: Recipe | None = None,
) -> Instance:
    """Read the files as an instance, without stopping to ask questions.

    `stops` may be a workbook that holds the other tables too. If `depots`, `fleet`, `distances`, `durations`
    or one of `joined` is a workbook, only the sheet that fits that role is read. `recipe` holds the answers
    to questions and any other choices.

    Raises one `InputError` that lists every fault and every open question.
    """
    recipe = (recipe or Recipe()).model_copy(deep=True)
    given: list[tuple[Role, Source | Sheet | None]] = [("stops", stops), ("depots", depots), ("fleet", fleet)]
    given += [("distances", distances), ("durations", durations)]
    given += [("joined", source) for source in joined]
    sheets: dict[str, Sheet] = {}
    for role, source in given:
        if source is None:
            continue
        tabs = [source] if isinstance(source, Sheet) else sheets_of([source], recipe)
        if len(tabs) > 1 and role != "stops":
            if source == stops:
                continue
            tabs = _tabs_for(role, tabs, list(sheets.values()), recipe)
        for tab in tabs:
            name = f"{tab.name} ({role} {len(sheets) + 1})" if tab.name in sheets else tab.name
            sheets[name] = replace(tab, name=name)
            if len(tabs) == 1 or role != "stops":
                said = recipe.sheets.setdefault(name, SheetRecipe())
                said.role = said.role or role
    reading = interpret(list(sheets.values()), recipe)
    if reading.instance is None:
        raise InputError(_error_message(reading, recipe, sheets))
    return replace(reading.instance, findings=_findings(reading, recipe))


def _tabs_for(role: Role, tabs: list[Sheet], others: list[Sheet], recipe: Recipe) -> list[Sheet]:
    """The workbook's first sheet that is guessed to have this role, or else its first sheet.

    If the fleet has profiles, all its matrices with this role are read.
    """
    guessed = interpret([*others, *tabs], recipe).recipe.sheets
    fitting = [tab for tab in tabs if guessed[tab.name].role == role]
    has_profiles = any(each.field == "profile" for said in guessed.values() for each in said.columns.values())
    if has_profiles and role in MATRICES:
        return fitting or [tab for tab in tabs if guessed[tab.name].role in MATRICES] or tabs[:1]
    return (fitting or tabs)[:1]


def _error_message(reading: TableReading, recipe: Recipe, sheets: dict[str, Sheet]) -> str:
    """Every fault, and every open question with the flags that would answer it."""
    faults = list(dict.fromkeys(_located(fault, sheets) for fault in reading.faults))
    lines = faults[:MOST_FAULTS]
    rest: dict[str | None, list[int]] = {}
    for fault in reading.faults[MOST_FAULTS:] if faults[MOST_FAULTS:] else ():
        rest.setdefault(fault.sheet, []).append(fault.row or 0)
    lines += [f"{sheet}: there are more faults in rows {_spans(rows)}." for sheet, rows in rest.items()]
    lines = list(map(printable, lines))
    for asked in reading.open_questions:
        given = recipe.answers.get(asked.key)
        lines.append(
            printable(asked.text)
            + (f" {quoted(given)} is not one of the choices." if given is not None else "")
        )
        lines += [
            f"  {_flag(asked, key)}  {'' if label == key else printable(label)}".rstrip()
            for key, label in asked.choices.items()
        ]
    return "\n".join(lines)


def _located(fault: Fault, sheets: dict[str, Sheet]) -> str:
    """Python counts rows from 0, and pandas may label them, so a row of a frame is named by its index too."""
    sheet = sheets.get(fault.sheet or "")
    if not (sheet and sheet.index and fault.row):
        return str(fault)
    row = f"row {fault.row} (index {sheet.index[fault.row - 1]})" if fault.row > 0 else "column names"
    return f"{sheet.name}, {row}: {fault.message}"


def _spans(rows: list[int]) -> str:
    """Row numbers as ranges, such as "4, 7-9"."""
    present = set(rows) - {0}
    starts = sorted(row for row in present if row - 1 not in present)
    ends = sorted(row for row in present if row + 1 not in present)
    return ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))


def _flag(asked: Question, choice: str) -> str:
    return f"--answer {asked.key}={printable(choice)}"


def _findings(reading: TableReading, recipe: Recipe) -> tuple[Finding, ...]:
    """The findings, and for each assumed answer a finding that says how to change it."""
    findings = list(reading.findings)
    for asked in reading.questions:
        if asked.key not in recipe.answers:
            others = "|".join(choice for choice in asked.choices if choice != asked.answer)
            findings.append(
                Finding(f"{assumption(asked).message} If that is wrong, add {_flag(asked, others)}.")
            )
    if unasked := sorted(recipe.answers.keys() - {asked.key for asked in reading.questions}):
        findings.append(
            Finding(
                f"These tables raise no question {listed(map(quoted, unasked))}, so that answer is ignored."
            )
        )
    return tuple(findings)
