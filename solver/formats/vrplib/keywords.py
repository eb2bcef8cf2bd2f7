"""The layout that TSPLIB and VRPLIB files share: `KEY : value` lines, and sections of numbers."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from solver.errors import InputError
from solver.text.lines import Line, quoted

SECTION = re.compile(r"([A-Z][\w ]{0,60}[_ ]SECTION)\b\s*:?\s*(.*)", re.IGNORECASE | re.ASCII)
KEY = re.compile(r"([A-Z][\w -]{0,60})\s*[:=]\s*(.*)", re.IGNORECASE | re.ASCII)
KEY_WITHOUT_COLON = re.compile(
    r"(?!NAN\b|INF\b|INFINITY\b)([A-Z]\w{2,60})\b\s*(.*)", re.IGNORECASE | re.ASCII
)
# Inside a section, any other plain word is a faulty value rather than a key.
BARE_KEYS = ("NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE")


@dataclass
class Section:
    name: str
    line: int
    rows: list[Line] = field(default_factory=list)


class Keywords:
    """A file's keys and sections, by name in capitals. A key's `Line` holds its value, which may be empty.

    `headings` are the names of sections that do not end in "SECTION".
    """

    def __init__(self, lines: Sequence[Line], headings: Collection[str] = ()) -> None:
        self.keys: dict[str, Line] = {}
        self.sections: dict[str, Section] = {}
        self.has_end = False
        self.after_end: Line | None = None
        self.last_line = lines[-1].number
        section = None
        for at, line in enumerate(lines):
            if section and not line.text[0].isalpha():
                section.rows.append(line)
            elif line.text.upper() == "EOF":
                self.after_end = next((rest for rest in lines[at:] if rest.text.upper() != "EOF"), None)
                self.has_end, self.last_line = True, line.number
                break
            elif (heading := line.text.upper().rstrip(": \t")) in headings:
                section = self._open(heading, Line(line.number, ""))
            else:
                section = self._read(line, section)

    def _read(self, line: Line, section: Section | None) -> Section | None:
        """Take in a line that may be a heading, and return the section that is open after it."""
        text = " ".join(line.text.split())
        if (match := SECTION.match(text)) and not text.upper().startswith(("NAME ", "COMMENT ")):
            return self._open(_name(match[1]), Line(line.number, match[2]))
        if match := KEY.match(text) or KEY_WITHOUT_COLON.match(text):
            name = _name(match[1])
            if not section or match.re is KEY or name in BARE_KEYS or "_" in name:
                self._set(name, Line(line.number, match[2]))
                return None
        if section is None:
            raise InputError(
                f"{quoted(text)} is neither a KEY : value line nor in a section. Is a heading missing?",
                line=line.number,
            )
        section.rows.append(line)
        return section

    def _open(self, name: str, rest: Line) -> Section:
        if earlier := self.sections.get(name):
            raise InputError(f"{name} is already on line {earlier.line}. Keep only one.", line=rest.number)
        self.sections[name] = Section(name, rest.number, [rest] if rest.text else [])
        return self.sections[name]

    def _set(self, name: str, value: Line) -> None:
        earlier = self.keys.setdefault(name, value)
        if earlier.text != value.text and name != "COMMENT":
            raise InputError(
                f"{name} already has another value on line {earlier.number}. Keep only one.",
                line=value.number,
            )

    def has(self, name: str) -> bool:
        return name in self.keys or name in self.sections

    def refuse_both(self, first: str, second: str) -> None:
        """Two keys or sections state the same thing. The error points to the key, if one of them is a key."""
        if self.has(first) and self.has(second):
            key = self.keys.get(first) or self.keys.get(second)
            raise InputError(
                f"{first} and {second} are both given. Keep only one.",
                line=key.number if key else self.sections[first].line,
            )

    def word(self, key: str) -> str:
        """The first word of a key's value, in capitals. Empty without one."""
        return self.keys[key].text.upper().partition(" ")[0] if key in self.keys else ""


def _name(text: str) -> str:
    return "_".join(text.upper().replace("-", " ").split())
