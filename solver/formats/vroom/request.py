"""A request from a client of VROOM: the problem, and the `options` that vroom-express reads beside it."""

from dataclasses import dataclass
from typing import Any, Self

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.vroom.document import ONLY_VROOM
from solver.formats.vroom.reader import Reading, screen
from solver.limits import STOPS
from solver.options import DEFAULT_SECONDS, Options
from solver.text.values import LARGEST_NUMBER

TASKS_PER_SECOND = 50


@dataclass(frozen=True)
class VroomRequest:
    reading: Reading
    wants_geometry: bool
    seconds: float
    """The budget, unless the caller sets one. VROOM's clients expect a small problem to be answered soon."""
    limit: float | None
    """The option "l": the most seconds to search, whatever the caller's budget."""

    @classmethod
    def of(cls, data: bytes, name: str) -> Self:
        file = InputFile(data, name)
        if file.why_not_text or not file.text.lstrip().startswith("{"):
            raise InputError(f"The request {file.why_not_text or 'is not a JSON object'}. {ONLY_VROOM}")
        screen(InputFile(data, head_only=True))
        reading = Reading.of(file, exact=True)
        tasks, given = len(reading.problem.tasks), reading.problem.options
        STOPS.check(tasks, f"This request, with {tasks:,} tasks,")
        options: dict[str, Any] = given if isinstance(given, dict) else {}
        if options.get("c"):
            raise InputError(
                'Routefront has no plan mode, which the option "c" asks for. Remove the option to improve '
                'the routes in "steps", or verify them with "routefront check".'
            )
        if options.get("g") and not reading.instance.geographic:
            raise InputError(
                'The option "g" asks for geometry, but some task or vehicle has no coordinates '
                "of the form [longitude, latitude]. Add them, or remove the option."
            )
        limit = _limit(options.get("l"))
        seconds = min(1 + tasks / TASKS_PER_SECOND, limit or DEFAULT_SECONDS)
        return cls(reading, bool(options.get("g")), seconds, limit)

    def options(self, given: Options) -> Options:
        """The caller's options, made to serve what fits."""
        if given.vehicles is not None:
            raise InputError(
                "VROOM's answer names the vehicles of the request, so change their number there.",
                option="vehicles",
            )
        seconds = given.seconds if given.seconds or given.iterations else self.seconds
        if self.limit:
            seconds = min(seconds or self.limit, self.limit)
        return given.model_copy(update={"serve_what_fits": True, "seconds": seconds})


def _limit(value: Any) -> float | None:
    """Clients that send every option write 0 for one that is not set."""
    if value is None:
        return None
    if type(value) not in (int, float) or not 0 <= value <= LARGEST_NUMBER:
        raise InputError('The option "l" should be a number of seconds, such as 5. Correct it, or remove it.')
    return float(value) or None
