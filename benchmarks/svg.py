"""The few SVG elements that the figures need."""

from collections.abc import Iterable
from html import escape

COLOURS = ("#555555", "#0072b2", "#e69f00", "#009e73", "#cc79a7")


def document(width: float, height: float, parts: Iterable[str]) -> str:
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>'
    )
    return "\n".join([opening, *parts, "</svg>\n"])


def text(x: float, y: float, words: str, anchor: str, colour: str = "black") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def line(points: Iterable[tuple[float, float]], colour: str, width: float = 1.5) -> str:
    corners = " ".join(f"{x:.0f},{y:.1f}" for x, y in points)
    return f'<polyline points="{corners}" fill="none" stroke="{colour}" stroke-width="{width:g}"/>'
