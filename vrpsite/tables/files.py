"""A draft's files: taking them in, removing one, and giving them back."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpResponse

from solver.errors import InputError
from solver.tables import Recipe, Source
from vrpsite.instances.uploads import PASTED, Submission
from vrpsite.tables.draft_tables import sheets_in, tables_of
from vrpsite.tables.models import Draft, TableFile
from vrpsite.web.downloads import files_attachment
from vrpsite.web.names import file_name, tidy

PASTED_CELLS = "Pasted cells.txt"


def readable(submission: Submission, beside: Sequence[TableFile] = ()) -> list[TableFile]:
    """The submission's tables as unsaved files. A table that cannot be read is added to its refusals."""
    files: list[TableFile] = []
    for source in submission.tables:
        try:
            files.append(table_file(source, [*beside, *files]))
        except InputError as error:
            submission.refuse(source, error)
    return files


def table_file(source: Source, beside: Sequence[TableFile]) -> TableFile:
    """An unsaved file with a name of its own. Raises `InputError` if it cannot be read."""
    name = file_name(PASTED_CELLS if source.name == PASTED else source.name, (other.name for other in beside))
    file = TableFile(name=name, data=source.data)
    sheets_in(file)
    return file


def new_draft(owner: User, files: Sequence[TableFile], name: str) -> Draft:
    with transaction.atomic():
        draft = Draft(owner=owner, name=tidy(name) or files[0].stem)
        draft.recipe = Recipe()
        draft.save()
        draft.attach(files)
    if not tidy(name) and (guessed := tidy(tables_of(draft).reading.recipe.name)):
        draft.name = guessed
        draft.save(update_fields=["name"])
    return draft


@transaction.atomic
def add(draft: Draft, files: Sequence[TableFile]) -> None:
    draft = Draft.to_change(draft.pk)
    draft.attach(files)
    draft.save()


def remove(draft: Draft, file: TableFile) -> None:
    """Remove the file and the choices about it, which would otherwise apply to the next file of that name."""
    sheets = [sheet.name for sheet in tables_of(draft).sheets.values() if sheet.source == file.name]
    asked = [question.key for question in tables_of(draft).reading.questions if question.sheet in sheets]
    with transaction.atomic():
        draft = Draft.to_change(draft.pk)
        if draft.files.count() == 1:
            raise InputError("This is the only file. Add another one first, or delete these tables.")
        recipe = draft.recipe
        recipe.decodings.pop(file.name, None)
        recipe.sheets = {name: said for name, said in recipe.sheets.items() if name not in sheets}
        recipe.answers = {key: answer for key, answer in recipe.answers.items() if key not in asked}
        draft.recipe = recipe
        draft.save()
        draft.files.filter(pk=file.pk).delete()


def download(draft: Draft) -> HttpResponse:
    files = [(file.name, bytes(file.data)) for file in draft.files.all()]
    return files_attachment(files, (draft.instance or draft).name)
