"""A draft's sheets and their reading. Both are cached, so that turning a page is quick."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from solver.errors import InputError
from solver.tables import MATRICES, Decoding, Fault, Recipe, Sheet, Source, TableReading, interpret, sheets_of
from vrpsite.tables.models import Draft, TableFile


@dataclass(frozen=True)
class DraftTables:
    """A draft's files under one recipe."""

    files: tuple[TableFile, ...]
    recipe: Recipe

    @cached_property
    def _opened(self) -> tuple[dict[str, Sheet], list[Fault]]:
        sheets, faults = dict[str, Sheet](), list[Fault]()
        for file in self.files:
            try:
                found = sheets_in(file, self.recipe.decodings.get(file.name))
            except InputError as error:
                faults.append(Fault(str(error)))
            else:
                sheets |= {sheet.name: sheet for sheet in found}
        return sheets, faults

    @property
    def sheets(self) -> dict[str, Sheet]:
        return self._opened[0]

    @cached_property
    def reading(self) -> TableReading:
        sheets, unreadable = self._opened
        reading = interpret(list(sheets.values()), self.recipe, attended=True)
        if unreadable:
            return replace(reading, instance=None, faults=(*unreadable, *reading.faults))
        return reading

    @property
    def has_matrix(self) -> bool:
        return any(said.role in MATRICES for said in self.reading.recipe.sheets.values())

    @property
    def may_have_profiles(self) -> bool:
        """Whether there are two matrices of one kind, or a list of legs that could name profiles."""
        sheets = self.reading.recipe.sheets
        matrices = {name: said.role for name, said in sheets.items() if said.role in MATRICES}
        is_long = (len(self.sheets[name].rows) > 2 * self.sheets[name].width > 6 for name in matrices)
        return len(set(matrices.values())) < len(matrices) or any(is_long)

    def has_column(self, field: str) -> bool:
        sheets = self.reading.recipe.sheets.values()
        return any(column.field == field for said in sheets for column in said.columns.values())

    @cached_property
    def row_faults(self) -> dict[str, dict[int, list[Fault]]]:
        """By sheet and row. Those of vehicles entered by hand are among them."""
        found: dict[str, dict[int, list[Fault]]] = {}
        for fault in self.reading.faults:
            if fault.sheet and fault.row:
                found.setdefault(fault.sheet, {}).setdefault(fault.row, []).append(fault)
        return found


def tables_of(draft: Draft) -> DraftTables:
    return _tables(tuple(draft.listed_files()), draft.recipe.model_dump_json())


def sheets_in(file: TableFile, decoding: Decoding | None = None) -> list[Sheet]:
    """The file's sheets. Raises `InputError` if the file cannot be read with this decoding."""
    decoding = decoding or Decoding()
    return _sheets(file, decoding.encoding, decoding.separator)


# A file is known by its id, and never changes.
@lru_cache(maxsize=3)
def _tables(files: tuple[TableFile, ...], recipe: str) -> DraftTables:
    return DraftTables(files, Recipe.model_validate_json(recipe))


@lru_cache(maxsize=8)
def _sheets(file: TableFile, encoding: str | None, separator: str | None) -> list[Sheet]:
    recipe = Recipe(decodings={file.name: Decoding(encoding=encoding, separator=separator)})
    return sheets_of([Source(file.name, bytes(file.data))], recipe)
