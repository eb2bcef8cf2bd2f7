"""Mean gap against time as SVG, with both axes logarithmic."""

import math
from collections.abc import Iterator, Mapping, Sequence

from benchmarks import svg

Curves = Mapping[str, Sequence[tuple[float, float]]]
"""For each solver, its seconds and its gap in percent."""

WIDTH, HEIGHT, MARGIN = 330, 260, 50  # Of the plot, and around it.
LEGEND = 90
LEAST_GAP = 0.01  # Smaller ones are drawn at this.
GRID = "#e4e4e4"


class Axis:
    """From a round number below all the values to one above them."""

    def __init__(self, values: Sequence[float], length: float) -> None:
        rounds = [digit * 10.0**power for power in range(-3, 7) for digit in (1, 2, 5)]
        first = max(at for at, tick in enumerate(rounds) if tick < min(values))
        last = min(at for at, tick in enumerate(rounds) if tick > max(values))
        self.ticks, self._length = rounds[first : last + 1], length

    def __call__(self, value: float) -> float:
        return self._length * math.log(value / self.ticks[0], self.ticks[-1] / self.ticks[0])


def figure(title: str, curves: Curves) -> str:
    parts = [f'<g transform="translate({MARGIN} {MARGIN * 0.6:g})">', *_plot(title, curves), "</g>"]
    return svg.document(MARGIN + WIDTH + LEGEND, HEIGHT + 1.5 * MARGIN, parts)


def _plot(title: str, curves: Curves) -> Iterator[str]:
    curves = {name: [(x, max(y, LEAST_GAP)) for x, y in curve] for name, curve in curves.items()}
    times, gaps = zip(*(point for curve in curves.values() for point in curve), strict=True)
    across, up = Axis(times, WIDTH), Axis(gaps, HEIGHT)
    yield svg.text(0, -12, f"{title}: mean gap to the best known", "start")
    yield svg.text(WIDTH / 2, HEIGHT + 34, "seconds taken", "middle")
    for tick in across.ticks:
        yield svg.line([(across(tick), 0), (across(tick), HEIGHT)], GRID, 1)
        yield svg.text(across(tick), HEIGHT + 16, f"{tick:g}", "middle")
    for tick in up.ticks:
        yield svg.line([(0, HEIGHT - up(tick)), (WIDTH, HEIGHT - up(tick))], GRID, 1)
        yield svg.text(-6, HEIGHT - up(tick) + 4, f"{tick:g}%", "end")
    for number, ((name, curve), colour) in enumerate(zip(curves.items(), svg.COLOURS, strict=False)):
        if points := [(across(seconds), HEIGHT - up(gap)) for seconds, gap in curve]:
            yield svg.line(points, colour, 2)
            yield from (f'<circle cx="{x:.0f}" cy="{y:.1f}" r="3" fill="{colour}"/>' for x, y in points)
            yield svg.text(WIDTH + 12, 12 + 18 * number, name, "start", colour)
