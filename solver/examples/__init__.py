"""Generated instances to try Routefront on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import Any

from solver.examples import layouts
from solver.examples.files import ExampleData, solomon_file, vrplib_file


@dataclass(frozen=True)
class Example:
    slug: str
    title: str
    summary: str
    layout: Callable[[Random], ExampleData]
    seconds: float
    settings: Mapping[str, Any] = field(default_factory=dict)

    @property
    def options(self) -> Mapping[str, Any]:
        """The fields of `Options` that suit it."""
        return {"seconds": self.seconds, **self.settings}

    @property
    def filename(self) -> str:
        return f"{self.slug}.{'txt' if self._draw().windows else 'vrp'}"

    def data(self) -> bytes:
        """The instance file, which is the same every time."""
        data = self._draw()
        return (solomon_file if data.windows else vrplib_file)(self.title, data).encode()

    def _draw(self) -> ExampleData:
        return self.layout(Random(self.slug))


EXAMPLES = {
    example.slug: example
    for example in (
        Example("village", "Village bakery", "30 stops, one depot", layouts.village, seconds=3),
        Example(
            "couriers",
            "Fair shares",
            "150 stops, short routes against fair ones",
            layouts.couriers,
            seconds=15,
            settings={"balance": "longest", "vehicles": 8},
        ),
        Example("towns", "Market towns", "200 stops in nine clusters", layouts.towns, seconds=10),
        Example("valley", "River valley", "300 stops, four depots", layouts.valley, seconds=10),
        Example("slots", "Delivery slots", "120 stops with time windows", layouts.slots, seconds=10),
        Example("city", "Harbour city", "1,000 stops around a bay", layouts.city, seconds=20),
    )
}

__all__ = ["EXAMPLES", "Example"]
