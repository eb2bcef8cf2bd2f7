"""The errors that are the user's to fix."""


class InputError(Exception):
    """A file or an option cannot be used. The message names the place, the cause and the way out.

    Attributes:
        line: The line of the file, counted from 1, if the fault has one.
        option: The name of the option or parameter that is at fault, if one is.
    """

    def __init__(self, message: str, *, line: int | None = None, option: str | None = None) -> None:
        super().__init__(message if line is None else f"Line {line}: {message}")
        self.line = line
        self.option = option


class LimitError(InputError):
    """Something is over one of the limits that the operator can set."""


class RoadError(InputError):
    """The road server cannot give what was asked of it."""
