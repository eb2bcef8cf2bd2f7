"""A request from a client of VROOM: the problem, and the `options` that vroom-express reads beside it."""

from dataclasses import dataclass
from typing import Any, Self

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.vroom.document import ONLY_VROOM
from solver.formats.vroom.reader import Reading, screen
from solver.limits import STOPS
from solver.options import DEFAULT_SECONDS, Options

TASKS_PER_SECOND = 50


@dataclass(frozen=True)
class VroomRequest:
    reading: Reading
    wants_geometry: bool
    seconds: float
    """The budget, unless the caller sets one. VROOM's clients expect a small problem to be answered soon."""

    @classmethod
    def of(cls, data: bytes, name: str) -> Self:
        file = InputFile(data, name)
        if file.why_not_text or not file.text.lstrip().startswith("{"):
            raise InputError(f"The request {file.why_not_text or 'is not a JSON object'}. {ONLY_VROOM}")
        screen(InputFile(data, head_only=True))
        reading = Reading.of(file, exact_costs=True)
        tasks, given = len(reading.problem.tasks), reading.problem.options
        STOPS.check(tasks, f"This request, with {tasks:,} tasks,")
        options: dict[str, Any] = given if isinstance(given, dict) else {}
        if options.get("c"):
            raise InputError(
                'Routefront has no plan mode, which the option "c" asks for. Remove the option to improve '
                'the routes in "steps", or verify them with "routefront check".'
            )
        if options.get("g") and reading.instance.coordinates is None:
            raise InputError(
                'The option "g" asks for geometry, but some task or vehicle has no coordinates. '
                "Add them, or remove the option."
            )
        limit = options.get("l")
        most = limit if isinstance(limit, int | float) and limit > 0 else DEFAULT_SECONDS
        return cls(reading, bool(options.get("g")), min(1 + tasks / TASKS_PER_SECOND, most))

    def options(self, given: Options) -> Options:
        """The caller's options, made to serve what fits."""
        if given.vehicles is not None:
            raise InputError(
                "VROOM's answer names the vehicles of the request, so change their number there.",
                option="vehicles",
            )
        budget = {} if given.seconds or given.iterations else {"seconds": self.seconds}
        return given.model_copy(update={"serve_what_fits": True, **budget})
