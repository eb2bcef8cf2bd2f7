"""The body of an API error. It is a message, except for VROOM's clients, which expect VROOM's object."""

from typing import Any

from solver.formats import VroomCode, vroom_error

VROOM_PATH = "/api/vroom"


def error_body(path: str, status: int, message: str) -> dict[str, Any]:
    if not path.startswith(VROOM_PATH):
        return {"message": message}
    code = VroomCode.TOO_LARGE if status == 413 else VroomCode.INPUT if status < 500 else VroomCode.INTERNAL
    return vroom_error(code, message)
