"""Figure 4 as SVG: a panel an instance, and in each a curve a variant."""

from collections.abc import Iterator, Mapping, Sequence

Curves = Mapping[str, Sequence[float]]
"""Values at equal steps through a run, the last at its end."""

COLOURS = ("#555555", "#0072b2", "#e69f00", "#009e73")
WIDTH, HEIGHT, MARGIN = 320, 170, 64  # Of a panel, and around it.


def figure(panels: Mapping[str, Curves]) -> str:
    parts = []
    for number, (title, curves) in enumerate(panels.items()):
        row, column = divmod(number, 2)
        corner = f"{MARGIN + column * (WIDTH + MARGIN)} {MARGIN / 2 + row * (HEIGHT + MARGIN)}"
        parts += [f'<g transform="translate({corner})">', *_panel(title, curves), "</g>"]
    width, height = 2 * (WIDTH + MARGIN) + MARGIN // 4, (len(panels) + 1) // 2 * (HEIGHT + MARGIN)
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>'
    )
    return "\n".join([opening, *parts, "</svg>\n"])


def _panel(title: str, curves: Curves) -> Iterator[str]:
    low, high = min(map(min, curves.values())), max(map(max, curves.values()))
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#bbbbbb"/>'
    yield _text(0, -8, f"{title}: shortest distance", "start")
    for share in (0, 0.5, 1):
        yield _text(-6, HEIGHT * (1 - share) + 4, f"{low + share * (high - low):,.0f}", "end")
        yield _text(WIDTH * share, HEIGHT + 16, f"{share:.0%}", "middle")
    for number, ((name, curve), colour) in enumerate(zip(curves.items(), COLOURS, strict=True)):
        points = " ".join(
            f"{WIDTH * step / len(curve):.0f},{HEIGHT * (high - value) / (high - low):.1f}"
            for step, value in enumerate(curve, 1)
        )
        yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5"/>'
        yield _text(WIDTH - 8, 18 + 16 * number, name, "end", colour)


def _text(x: float, y: float, words: str, anchor: str, colour: str = "black") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}">{words}</text>'
