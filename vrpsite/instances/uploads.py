"""Turning dropped files and pasted text into stored instances."""

from dataclasses import dataclass, field

from django.conf import settings
from django.http import HttpRequest

from solver.errors import InputError
from vrpsite.instances.models import StoredInstance

PASTED = "pasted.txt"
EXCERPT_WIDTH = 160


@dataclass(frozen=True)
class Refusal:
    source: str
    message: str
    line: int | None = None
    excerpt: list[tuple[int, str]] = field(default_factory=list)
    """The faulty line and its neighbours, with their numbers."""


@dataclass
class Submission:
    """What the upload form held, and what came of it."""

    name: str = ""
    text: str = ""
    stored: list[StoredInstance] = field(default_factory=list)
    refusals: list[Refusal] = field(default_factory=list)


def receive(request: HttpRequest) -> Submission:
    """Store what can be read. One bad file does not hold back the others."""
    submission = Submission(name=request.POST.get("name", ""), text=request.POST.get("text", ""))
    files = request.FILES.getlist("files")
    pasted = bool(submission.text.strip())
    name = submission.name if len(files) + pasted == 1 else ""
    if pasted and _store(submission, submission.text.encode(), PASTED, name):
        submission.text = ""
    for file in files:
        filename = file.name or "instance"
        if (size := file.size or 0) > settings.UPLOAD_LIMIT:
            message = f"It has {size / 1e6:,.0f} MB, and the limit is {settings.UPLOAD_LIMIT / 1e6:,.0f} MB."
            submission.refusals.append(Refusal(filename, f"{message} Solve it with `routefront solve`."))
        else:
            _store(submission, file.read(), filename, name)
    if not files and not pasted:
        submission.refusals.append(Refusal("the form", "It is empty. Choose a file, or paste its text."))
    return submission


def _store(submission: Submission, data: bytes, filename: str, name: str) -> bool:
    try:
        submission.stored.append(StoredInstance.from_file(data, filename, name=name))
    except InputError as error:
        source = "the pasted text" if filename == PASTED else filename
        submission.refusals.append(Refusal(source, str(error), error.line, _excerpt(data, error.line)))
        return False
    return True


def _excerpt(data: bytes, line: int | None) -> list[tuple[int, str]]:
    if line is None or b"\0" in data[:1000]:
        return []
    first = max(1, line - 1)
    near = data.splitlines()[first - 1 : line + 1]
    return [(n, text[:EXCERPT_WIDTH].decode(errors="replace")) for n, text in enumerate(near, first)]
