"""`routefront solve --vroom`: print VROOM's answer or its error object, and exit with VROOM's code."""

import argparse
import time
import traceback
from pathlib import Path

from solver.cli import console
from solver.cli.flags import options_from
from solver.cli.inputs import files_from
from solver.cli.output import chosen_destination, save
from solver.cli.roads import with_roads
from solver.cli.search import search
from solver.errors import InputError, RoadError
from solver.formats.reading import contents
from solver.formats.vroom.answer import Json, VroomCode, vroom_answer, vroom_error
from solver.formats.vroom.geometry import Legs
from solver.formats.vroom.request import VroomRequest
from solver.options import Options


def run(arguments: argparse.Namespace) -> int:
    try:
        answer = _answer(arguments)
    except InputError as error:
        code = VroomCode.ROUTING if isinstance(error, RoadError) else VroomCode.INPUT
        answer = vroom_error(code, console.message_of(error))
    except MemoryError:
        answer = vroom_error(VroomCode.INTERNAL, console.NO_MEMORY)
    except Exception:  # The client reads JSON, whatever happens.
        traceback.print_exc()
        answer = vroom_error(
            VroomCode.INTERNAL, "An internal error occurred. Standard error has the details."
        )
    console.show_json(answer)
    if answer["code"]:
        console.tell(*f"routefront: {answer['error']}".split("\n"))
    return int(answer["code"])


def _answer(arguments: argparse.Namespace) -> Json:
    began, files = time.perf_counter(), files_from(arguments)
    if files.paths[1:] or files.depot_ids or files.answers or files.encoding:
        raise InputError("A VROOM request states the whole instance. Leave out the flags for tables.")
    request = VroomRequest.of(contents(arguments.file), Path(arguments.file).stem)
    options = request.options(options_from(arguments))
    instance = with_roads(request.reading.instance, options)
    output, loading = chosen_destination(arguments, instance), time.perf_counter() - began
    result = search(arguments, instance, options)
    console.tell(*(finding.message for finding in result.findings))
    if output:
        save(result, output)
    return vroom_answer(request, result, loading, _road_legs(options) if request.wants_geometry else None)


def _road_legs(options: Options) -> Legs | None:
    from solver import roads  # Its HTTP client is slow to load, and most requests have no use for it.

    server = None if options.speed or options.detour else roads.configured_server()
    return server.legs if server else None
