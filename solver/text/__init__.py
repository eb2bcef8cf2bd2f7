"""Text on its way in and out: lines, numbers, names and wording.

Formats, tables and checks all build on this package, and it imports only `solver.model` and the limits.
The names below are those that the site uses.
"""

from solver.text.cells import guarded
from solver.text.lines import quoted
from solver.text.names import is_visible, isolated, names_isolated, one_line, shortened
from solver.text.wording import counted, figure, moment

__all__ = [
    "counted",
    "figure",
    "guarded",
    "is_visible",
    "isolated",
    "moment",
    "names_isolated",
    "one_line",
    "quoted",
    "shortened",
]
