"""Turning dropped files and pasted text into stored instances, or into tables for a draft."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.http import HttpRequest

from solver.errors import InputError
from solver.reading import screen
from solver.tables import Recipe, Source, looks_like_table, read_tables
from vrpsite.instances.models import StoredInstance
from vrpsite.web.names import file_name

PASTED = "pasted.txt"
PASTED_SOURCE = "the pasted text"
NO_TABLE = "It is not a table. Add a spreadsheet or a CSV file, or paste cells with their header row."
EXCERPT_WIDTH = 160


@dataclass(frozen=True)
class Refusal:
    """Why an uploaded file was not added."""

    source: str
    message: str
    line: int | None = None
    excerpt: list[tuple[int, str]] = field(default_factory=list)
    """The faulty line and its neighbours, with their numbers."""


@dataclass
class Submission:
    """What the upload form held, and what was done with each part."""

    name: str = ""
    text: str = ""
    stored: list[StoredInstance] = field(default_factory=list)
    tables: list[Source] = field(default_factory=list)
    refusals: list[Refusal] = field(default_factory=list)

    @property
    def refused_text(self) -> str:
        """The pasted text if it was refused, so that the form can show it again."""
        return self.text if any(refusal.source == PASTED_SOURCE for refusal in self.refusals) else ""

    def refuse(self, source: Source, error: InputError) -> None:
        called = PASTED_SOURCE if source.name == PASTED else source.name
        self.refusals.append(Refusal(called, str(error), error.line, _excerpt(source.data, error.line)))


def receive(request: HttpRequest, *, tables_only: bool = False) -> Submission:
    """Store the request's instance files, and collect its tables. A bad file does not stop the others.

    With `tables_only`, instance files are refused.
    """
    submission = Submission(name=request.POST.get("name", ""), text=request.POST.get("text", ""))
    files = request.FILES.getlist("files")
    pasted = bool(submission.text.strip())
    name = submission.name if len(files) + pasted == 1 else ""
    for source in sources_of(submission, files):
        if looks_like_table(source.data):
            submission.tables.append(source)
        elif tables_only:
            submission.refuse(source, InputError(NO_TABLE))
        else:
            try:
                stored = StoredInstance.from_file(source.data, source.name, name=name, owner=request.user)
                submission.stored.append(stored)
            except InputError as error:
                submission.refuse(source, error)
    if not files and not pasted:
        submission.refusals.append(Refusal("the form", "It is empty. Choose a file, or paste its text."))
    return submission


def report_refusals(request: HttpRequest, submission: Submission) -> None:
    """Show the refusals as messages on the page that a redirect leads to."""
    for refusal in submission.refusals:
        messages.error(request, f"Nothing was added from {refusal.source}. {refusal.message}")


def sources_of(submission: Submission, files: Iterable["UploadedFile[bytes]"]) -> Iterator[Source]:
    """The pasted text and the files that are within the size limits. The rest become refusals."""
    if submission.text.strip():
        try:
            yield screened(Source(PASTED, submission.text.encode()))
        except InputError as error:
            submission.refusals.append(Refusal(PASTED_SOURCE, str(error)))
    for file in files:
        try:
            yield source_of(file)
        except InputError as error:
            submission.refusals.append(Refusal(file.name or "a file", str(error)))


def source_of(file: "UploadedFile[bytes]") -> Source:
    return screened(Source(file.name or "instance", file.read()))


def screened(source: Source) -> Source:
    screen(source.data)
    return source


def store(
    owner: User,
    source: Source,
    *,
    name: str = "",
    others: Mapping[str, Source] | None = None,
    recipe: Recipe | None = None,
) -> StoredInstance:
    """Store an upload at once, for callers that cannot ask the user questions about a table.

    `others` are further tables by their role, such as "fleet", and `recipe` holds answers given in advance.
    An ambiguous table raises `InputError`, with the question as its message.
    """
    if looks_like_table(source.data):
        instance = read_tables(source, **others or {}, joined=(), recipe=recipe)
        with transaction.atomic():
            stored = StoredInstance.from_instance(instance, source.name, name=name, owner=owner)
            _keep_originals(stored, [source, *(others or {}).values()])
        return stored
    if others:
        raise InputError("Further tables can only be added to a table of stops. Send this file on its own.")
    return StoredInstance.from_file(source.data, source.name, name=name, owner=owner)


def _keep_originals(stored: StoredInstance, sources: Iterable[Source]) -> None:
    """A workbook that was sent for several tables is kept once."""
    names: list[str] = []
    for name, data in dict.fromkeys((source.name, source.data) for source in sources):
        names.append(file_name(name, names))
        stored.originals.create(name=names[-1], data=data)


def _excerpt(data: bytes, line: int | None) -> list[tuple[int, str]]:
    if line is None or b"\0" in data[:1000]:
        return []
    first = max(1, line - 1)
    near = data.splitlines()[first - 1 : line + 1]
    return [(n, text[:EXCERPT_WIDTH].decode(errors="replace")) for n, text in enumerate(near, first)]
