"""What a file format declares, and the file that its functions are given."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from solver.model import Instance, Plan
from solver.result import Result
from solver.text.lines import Line, decode, head_of, line_with_control_code, lines_of

SIGNATURES = {
    b"PK\x03\x04": "looks like a spreadsheet or a zip archive",
    b"\xd0\xcf\x11\xe0": "looks like a spreadsheet or another Office document",
    b"\x1f\x8b": "is compressed, and must be unpacked first",
    b"%PDF": "looks like a PDF document",
    b"{\\rtf": "is rich text, and must be saved as plain text first",
}


@dataclass(frozen=True)
class InputFile:
    """A file's bytes. Its text and its lines are decoded once, when a format first asks for them."""

    data: bytes
    name: str = ""
    """The file's name without its extension. It names an instance that has no name of its own."""
    stored: bool = False
    """An earlier release accepted the file, so checks that were added since then must not refuse it."""
    head_only: bool = False
    """`text` and `lines` hold only the beginning, because the file may be too large to decode."""

    @cached_property
    def text(self) -> str:
        return head_of(self.data) if self.head_only else decode(self.data)

    @cached_property
    def lines(self) -> list[Line]:
        """Without blank lines and # comments. A text format is only given a file that has a line."""
        return lines_of(self.text)

    @cached_property
    def why_not_text(self) -> str | None:
        """Why no text format can read the file, as the words that follow "This file"."""
        for start, description in SIGNATURES.items():
            if self.data.startswith(start):
                return description
        if line := line_with_control_code(self.text):
            return f"is not plain text: line {line} holds a control code"
        return None if self.lines else "is empty"


@dataclass(frozen=True, kw_only=True)
class Export:
    """How a format saves a result."""

    label: str
    """Its entry in the site's menu of downloads."""
    media_type: str
    render: Callable[[Result], bytes]
    holds_front: bool = False
    """It saves every plan of a front. Otherwise it saves only the first."""
    suits: Callable[[Instance], bool] = lambda instance: True
    needs: str = ""
    """What an instance lacks if the format does not suit it, such as "latitude and longitude"."""

    def refusal(self, instance: Instance) -> str | None:
        """Why the instance's plans cannot be saved in this format, or None if they can."""
        if self.suits(instance):
            return None
        return f"{self.label} needs {self.needs}, and this instance has none. Choose another format."


@dataclass(frozen=True, kw_only=True)
class Format:
    """A file format. It sets only the fields for what it can do.

    Its functions raise `InputError`, with the line if there is one, for whatever the user can fix.
    """

    name: str
    """What people call the format, in messages and on pages."""
    recognises: Callable[[InputFile], bool] = lambda file: False
    """Whether the file is meant to be in this format, even if it is damaged. It never raises."""
    screen: Callable[[InputFile], None] | None = None
    """Refuses a file that is over a limit, from its head and its bytes, before `read` spends memory on it.

    Without this function, a file is screened by its number of rows, as a table is.
    """
    read: Callable[[InputFile], Instance] | None = None
    read_plan: Callable[[InputFile, Instance], Plan] | None = None
    write: Export | None = None
    extension: str = ""
    """Without the dot. Required with `read_plan` or `write`. It picks the format only for writing."""
    is_binary: bool = False
    """Its functions use `InputFile.data` alone, so it is also asked about files that are not text."""
    may_be_a_table: Callable[[InputFile], bool] = lambda file: False
    """Whether a file that it recognises could just as well be a planner's table, which then comes first."""
    not_an_instance: str = "This file holds a plan, not an instance."
    """What a format without `read` says when its file is given as an instance."""
