"""Figure 4 as SVG: one panel per instance, with one curve per variant."""

from collections.abc import Iterator, Mapping, Sequence

from benchmarks import svg

Curves = Mapping[str, Sequence[float]]
"""Values at equal steps through a run, the last at its end."""

WIDTH, HEIGHT, MARGIN = 320, 170, 64  # Of a panel, and around it.


def figure(panels: Mapping[str, Curves]) -> str:
    parts = []
    for number, (title, curves) in enumerate(panels.items()):
        row, column = divmod(number, 2)
        corner = f"{MARGIN + column * (WIDTH + MARGIN)} {MARGIN / 2 + row * (HEIGHT + MARGIN)}"
        parts += [f'<g transform="translate({corner})">', *_panel(title, curves), "</g>"]
    width, height = 2 * (WIDTH + MARGIN) + MARGIN // 4, (len(panels) + 1) // 2 * (HEIGHT + MARGIN)
    return svg.document(width, height, parts)


def _panel(title: str, curves: Curves) -> Iterator[str]:
    low, high = min(map(min, curves.values())), max(map(max, curves.values()))
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#bbbbbb"/>'
    yield svg.text(0, -8, f"{title}: shortest distance", "start")
    for share in (0, 0.5, 1):
        yield svg.text(-6, HEIGHT * (1 - share) + 4, f"{low + share * (high - low):,.0f}", "end")
        yield svg.text(WIDTH * share, HEIGHT + 16, f"{share:.0%}", "middle")
    for number, ((name, curve), colour) in enumerate(zip(curves.items(), svg.COLOURS, strict=False)):
        points = (
            (WIDTH * step / len(curve), HEIGHT * (high - value) / (high - low))
            for step, value in enumerate(curve, 1)
        )
        yield svg.line(points, colour)
        yield svg.text(WIDTH - 8, 18 + 16 * number, name, "end", colour)
