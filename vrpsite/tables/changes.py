"""What each control of the draft's page does to the recipe. A change is one small POST."""

from collections.abc import Collection, Mapping
from typing import Literal

from django.db import transaction
from pydantic import NonNegativeInt, PositiveInt, ValidationError, validate_call

from solver.errors import InputError
from solver.tables import (
    ENCODINGS,
    FIELDS,
    MATRICES,
    SEPARATORS,
    UNITS,
    ColumnMeaning,
    Decoding,
    EnteredVehicles,
    Role,
    SheetRecipe,
    fields_of,
)
from vrpsite.tables.draft_tables import sheets_in, tables_of
from vrpsite.tables.fleet_rules import with_one_fleet
from vrpsite.tables.models import Draft

DOES_NOT_FIT = (
    "That change does not fit these tables, so it was not made. "
    "The tables may have changed in another window."
)


def apply(draft: Draft, fields: Mapping[str, str]) -> None:
    """Make one change to the draft's recipe, or raise `InputError`.

    The field `change` names a method of `RecipeEditor`, and the other fields are its arguments.
    """
    arguments = dict(fields)
    name = arguments.pop("change", "")
    if name.startswith("_") or name not in vars(RecipeEditor):
        raise InputError(DOES_NOT_FIT)
    # Reading large tables takes seconds and must not hold the database's lock, so a race starts again.
    while True:
        merged = with_one_fleet(draft)
        edit = RecipeEditor(merged)
        try:
            getattr(edit, name)(**arguments)
        except (LookupError, ValidationError):
            raise InputError(DOES_NOT_FIT) from None
        with transaction.atomic():
            present = Draft.to_change(draft.pk)
            if (present.choices, present.fleet_rules) == (draft.choices, draft.given_fleet_rules):
                present.recipe, present.fleet_rules = edit.recipe, merged.fleet_rules
                present.save()
                return
        draft = present


class RecipeEditor:
    """Changes `recipe` in place. Whatever does not exist or is not on offer raises `LookupError`."""

    def __init__(self, draft: Draft) -> None:
        self.recipe = draft.recipe
        self._before = tables_of(draft)

    def _stored(self, sheet: str) -> SheetRecipe:
        return self.recipe.sheets.setdefault(self._before.sheets[sheet].name, SheetRecipe())

    def _with_guesses(self, sheet: str) -> SheetRecipe:
        return self._before.reading.recipe.sheets[sheet]

    def _decode(self, sheet: str, **choice: str) -> None:
        name = self._before.sheets[sheet].source
        decoding = self.recipe.decodings.get(name, Decoding()).model_copy(update=choice)
        # Refuse a choice that makes the file unreadable, since the page would lose the controls to undo it.
        sheets_in(next(file for file in self._before.files if file.name == name), decoding)
        self.recipe.decodings[name] = decoding

    @validate_call
    def encoding(self, sheet: str, value: str) -> None:
        _offered(value, ENCODINGS)
        self._decode(sheet, encoding=value)

    @validate_call
    def separator(self, sheet: str, value: str) -> None:
        _offered(value, SEPARATORS)
        self._decode(sheet, separator=value)
        stored = self._stored(sheet)
        stored.columns, stored.mended = {}, {}  # They go by position.

    @validate_call
    def role(self, sheet: str, value: Role) -> None:
        stored = self._stored(sheet)
        stored.role, stored.columns, stored.unit = value, {}, ""

    @validate_call
    def header(self, sheet: str, value: NonNegativeInt | Literal[""]) -> None:
        stored = self._stored(sheet)
        stored.header, stored.columns = None if value == "" else value, {}

    @validate_call
    def matrix_unit(self, sheet: str, value: str) -> None:
        role = self._with_guesses(sheet).role or "ignored"
        _offered(value, ["", *UNITS[MATRICES[role]]])
        self._stored(sheet).role, self._stored(sheet).unit = role, value

    @validate_call
    def column(
        self, sheet: str, column: int, part: Literal["field", "dimension", "unit"], value: str
    ) -> None:
        stored, shown = self._stored(sheet), self._with_guesses(sheet)
        # A column's meaning holds only under the role and header that it was chosen for.
        stored.role, stored.header = shown.role, shown.header
        guess = shown.columns[column]
        if part == "field":
            _offered(value, fields_of(shown.role or "ignored"))
            if not FIELDS[value].repeats:
                stored.columns = {at: other for at, other in stored.columns.items() if other.field != value}
            stored.columns[column] = ColumnMeaning(field=value)
            return
        if part == "unit":
            _offered(value, ["", *UNITS[FIELDS[guess.field].kind]])
        stored.columns[column] = guess.model_copy(update={part: value.strip()})

    @validate_call
    def key(self, sheet: str, value: int) -> None:
        self.column(sheet, value, "field", "id")

    @validate_call
    def mend(self, sheet: str, row: PositiveInt, column: NonNegativeInt, value: str) -> None:
        """Replace the text of one cell. The file itself is not changed."""
        mended = self._stored(sheet).mended
        cells = mended.pop(row, {}) | {column: value.strip()}
        if cells[column] == self._before.sheets[sheet].row(row)[column]:
            del cells[column]
        if cells:
            mended[row] = cells

    @validate_call
    def skip(self, sheet: str, row: PositiveInt) -> None:
        self._stored(sheet).skipped.add(row)

    @validate_call
    def skip_all(self, sheet: str) -> None:
        faults = self._before.reading.faults
        self._stored(sheet).skipped |= {fault.row for fault in faults if fault.sheet == sheet and fault.row}

    @validate_call
    def restore(self, sheet: str, row: PositiveInt) -> None:
        """Undo the skipping of the row, or else its fixes."""
        stored = self._stored(sheet)
        if row in stored.skipped:
            stored.skipped.remove(row)
        else:
            stored.mended.pop(row, None)

    @validate_call
    def restore_skipped(self, sheet: str) -> None:
        self._stored(sheet).skipped = set()

    @validate_call
    def answer(self, question: str, value: str) -> None:
        _offered(value, {asked.key: asked for asked in self._before.reading.questions}[question].choices)
        self.recipe.answers[question] = value

    @validate_call
    def reread(self, value: str = "") -> None:
        """Changes nothing, but the next instance is made from the tables as they are read today."""

    @validate_call
    def depot(self, place: str, value: bool) -> None:
        others = [other for other in self.recipe.depots if other != place]
        self.recipe.depots = [*others, place] if value else others

    @validate_call
    def loading(self, place: str, value: str) -> None:
        _offered(place, [point.id for point in self._before.reading.points if point.depot])
        typed = self.recipe.loading | {place: value.strip()}
        self.recipe.loading = {depot: text for depot, text in typed.items() if text}

    @validate_call
    def add_vehicles(self) -> None:
        self.recipe.fleet.append(EnteredVehicles())

    @validate_call
    def remove_vehicles(self, rank: NonNegativeInt) -> None:
        del self.recipe.fleet[rank]

    @validate_call
    def vehicles(self, rank: NonNegativeInt, part: str, value: str) -> None:
        _offered(part, EnteredVehicles.model_fields)
        self.recipe.fleet[rank].enter(part, value.strip())

    @validate_call
    def capacity(self, rank: NonNegativeInt, part: str, value: str) -> None:
        self.recipe.fleet[rank].capacity[part] = value.strip()


def _offered(value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise LookupError(value)
