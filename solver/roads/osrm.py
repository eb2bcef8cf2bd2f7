"""A client for OSRM's HTTP services.

Points are (latitude, longitude), and answers are in kilometres and minutes. OSRM has (longitude, latitude),
metres and seconds, and only this module knows that.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from ipaddress import ip_address
from itertools import product
from typing import Any, NamedTuple

import httpx
import numpy as np

from solver.errors import InputError, RoadError
from solver.model import Floats
from solver.roads.retries import is_temporary, retry_after, with_retries

VARIABLE = "ROUTEFRONT_OSRM_URL"
TABLE_SIDE = 100  # What `osrm-routed` allows unless it is told otherwise.
LEGS_PER_REQUEST = 50
TIMEOUT = httpx.Timeout(60.0, connect=5.0)
# The most seconds that one request waits for a busy server. A page is waiting for the course of a route.
MOST_WAIT = {"table": 60.0, "nearest": 60.0, "route": 4.0}

_certificates = cache(httpx.create_ssl_context)  # Loading them takes longer than most answers do.


class RoadMatrices(NamedTuple):
    kilometres: Floats
    minutes: Floats
    """Both from row to column, and NaN where no road leads."""
    gaps: Floats
    """The kilometres from each point to the road at which its legs start and end."""


class Osrm:
    def __init__(self, url: str) -> None:
        self._url = _checked(url)
        # The address may hold a password, which messages must not.
        self._name = f"The road server at {self._url.netloc.decode()}"

    def table(self, points: Floats, on_progress: Callable[[float], object] = lambda _: None) -> RoadMatrices:
        size = len(points)
        table = RoadMatrices(np.empty((size, size)), np.empty((size, size)), np.zeros(size))
        sides = np.array_split(np.arange(size), -(-size // TABLE_SIDE))
        with self._session() as client:
            for done, (rows, columns) in enumerate(product(sides, repeat=2), 1):
                answer = self._ask(
                    client,
                    "table",
                    points[np.concatenate([rows, columns])],
                    sources=";".join(map(str, range(len(rows)))),
                    destinations=";".join(map(str, range(len(rows), len(rows) + len(columns)))),
                    annotations="distance,duration",
                )
                block, shape = np.ix_(rows, columns), (len(rows), len(columns))
                table.kilometres[block] = _amounts(answer["distances"]).reshape(shape) / 1000
                table.minutes[block] = _amounts(answer["durations"]).reshape(shape) / 60
                # A point on a cut-off scrap of road moves to the main network only when others are there.
                gaps = _amounts([source["distance"] for source in answer["sources"]]).reshape(len(rows))
                table.gaps[rows] = np.fmax(table.gaps[rows], gaps / 1000)
                on_progress(done / len(sides) ** 2)
        return table

    def gaps(self, points: Floats) -> Floats:
        """The kilometres from each point to the nearest road, whether or not that road joins the others."""
        places, of_point = np.unique(points, axis=0, return_inverse=True)
        with self._session() as client:
            answers = [self._ask(client, "nearest", place[None]) for place in places]
            metres = _amounts([answer["waypoints"][0]["distance"] for answer in answers])
        return metres[of_point.ravel()] / 1000

    def legs(self, points: Floats) -> list[Floats]:
        """The course from each point to the next, which is straight where no road leads."""
        with self._session() as client:
            starts = range(0, len(points) - 1, LEGS_PER_REQUEST)
            return [
                leg for at in starts for leg in self._legs(client, points[at : at + LEGS_PER_REQUEST + 1])
            ]

    def _legs(self, client: httpx.Client, points: Floats) -> list[Floats]:
        # Turning round at a stop is allowed, as it is in a table.
        options = {
            "steps": "true",
            "overview": "false",
            "geometries": "geojson",
            "continue_straight": "false",
        }
        answer = self._ask(client, "route", points, **options)
        if answer["code"] == "NoRoute":
            if not (half := (len(points) - 1) // 2):
                return [points]
            return self._legs(client, points[: half + 1]) + self._legs(client, points[half:])
        courses = []
        for start, end, leg in zip(points[:-1], points[1:], answer["routes"][0]["legs"], strict=True):
            road = [point[::-1] for step in leg["steps"] for point in step["geometry"]["coordinates"]]
            course = np.array([start, *road, end], dtype=float)
            courses.append(course[np.diff(course, axis=0, prepend=np.nan).any(axis=1)])
        return courses

    @contextmanager
    def _session(self) -> Iterator[httpx.Client]:
        """Whatever goes wrong inside becomes a `RoadError`."""
        try:
            # A proxy that the environment names would look for this computer's server on itself.
            with httpx.Client(
                base_url=self._url, timeout=TIMEOUT, verify=_certificates(), trust_env=not self._is_local()
            ) as client:
                yield client
        except httpx.ReadTimeout:
            raise RoadError(f"{self._name} gave no answer within {TIMEOUT.read:g} seconds.") from None
        except httpx.HTTPError as error:
            raise RoadError(f"{self._name} does not answer ({error}). Check that it is running.") from None
        except (LookupError, TypeError, ValueError):
            raise RoadError(f"{self._name} does not answer like an OSRM server. Check {VARIABLE}.") from None

    def _ask(self, client: httpx.Client, service: str, points: Floats, **options: str) -> dict[str, Any]:
        places = ";".join(f"{longitude:.6f},{latitude:.6f}" for latitude, longitude in points)
        path, params = f"{service}/v1/driving/{places}", options | {"generate_hints": "false"}
        response = with_retries(lambda: client.get(path, params=params), MOST_WAIT[service])
        if response.status_code not in (httpx.codes.OK, httpx.codes.BAD_REQUEST):
            status = f"{response.status_code} {response.reason_phrase}"
            raise RoadError(f'{self._name} answers "{status}". {_remedy(response)}')
        answer: dict[str, Any] = response.json()
        if answer["code"] not in ("Ok", "NoRoute"):
            remedy = " Start it with its default size limits." if answer["code"] == "TooBig" else ""
            raise RoadError(f'{self._name} refuses: "{answer.get("message", answer["code"])}".{remedy}')
        return answer

    def _is_local(self) -> bool:
        with suppress(ValueError):
            return ip_address(self._url.host).is_loopback
        return self._url.host == "localhost"


def configured_server() -> Osrm | None:
    """The server that the operator has named. An address never comes from a user or a file."""
    url = os.environ.get(VARIABLE, "").strip()
    return Osrm(url) if url else None


def _remedy(response: httpx.Response) -> str:
    if not is_temporary(response):
        return f"Check that it is running, and that {VARIABLE} is its address."
    if (seconds := retry_after(response)) >= 1:
        return f"It asks for a pause of {seconds:,.0f} s. Try again after that."
    return "Retrying did not help. Try later, or check that it is running."


def _checked(url: str) -> httpx.URL:
    with suppress(httpx.InvalidURL):
        parsed = httpx.URL(url)
        if parsed.scheme in ("http", "https") and parsed.host and not parsed.query:
            return parsed
    raise InputError(f"{VARIABLE} is not a server's address. It should look like http://127.0.0.1:5000.")


def _amounts(values: list[Any]) -> Floats:
    """OSRM has null where there is no way, and may give a little under zero between close neighbours."""
    return np.array(values, dtype=np.float64).clip(min=0)
