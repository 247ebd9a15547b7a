"""Draws panels of lines side by side as an SVG file, each with a logarithmic vertical axis."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from html import escape

Points = Sequence[tuple[float, float]]

COLOURS = ("#0b62a4", "#c8500a")
INK, GRID = "#222", "#e2e2e2"
GUIDE = 'fill="none" stroke="#777" stroke-width="1.5" stroke-dasharray="6 4"'
WIDTH, HEIGHT = 270, 280
LEFT, RIGHT, TOP, BOTTOM = 64, 16, 34, 80


@dataclass(frozen=True)
class Line:
    """Measured points, with filled or hollow marks."""

    label: str
    points: Points
    colour: str
    hollow: bool

    def marks(self, places: Points) -> str:
        """The line through these places of the drawing, with a mark at each."""
        return polyline(places, f'fill="none" stroke="{self.colour}"') + "".join(
            map(self.mark, places)
        )

    def mark(self, place: tuple[float, float]) -> str:
        """One mark."""
        paint = f'fill="{"#fff" if self.hollow else self.colour}" stroke="{self.colour}"'
        return f'<circle cx="{place[0]:.1f}" cy="{place[1]:.1f}" r="3" {paint}/>'


@dataclass(frozen=True)
class Panel:
    """Lines of one quantity, and a dashed guide that is cut to their range."""

    title: str
    unit: Callable[[float], str]
    lines: Sequence[Line]
    guide: Points


def polyline(places: Points, paint: str) -> str:
    """Straight segments through the places."""
    return f'<polyline points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in places)}" {paint}/>'


def text(x: float, y: float, words: str, anchor: str = "middle", weight: str = "normal") -> str:
    """Words whose baseline is at this height."""
    style = f'text-anchor="{anchor}" font-weight="{weight}" fill="{INK}"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}</text>'


def draw_panel(panel: Panel, left: float, axis: str) -> Iterator[str]:
    """The elements of a panel whose frame starts at `left`."""
    xs, ys = zip(*(point for line in panel.lines for point in line.points))
    step = next(step for step in (10, 20, 50, 100, 200) if max(xs) - min(xs) <= 6 * step)
    first, last = min(xs) - step / 4, max(xs) + step / 4
    low = math.floor(math.log10(min(ys)))
    high = max(low + 1, math.ceil(math.log10(max(ys))))

    def place(x: float, y: float) -> tuple[float, float]:
        across, down = (x - first) / (last - first), (high - math.log10(y)) / (high - low)
        return left + WIDTH * across, TOP + HEIGHT * down

    yield text(left + WIDTH / 2, TOP - 14, panel.title, weight="bold")
    yield text(left + WIDTH / 2, TOP + HEIGHT + 36, axis)
    for value in (10.0**decade for decade in range(low, high + 1)):
        yield polyline([place(first, value), place(last, value)], f'stroke="{GRID}"')
        yield text(left - 6, place(first, value)[1] + 4, panel.unit(value), "end")
    for tick in range(math.ceil(first / step) * step, math.floor(last) + 1, step):
        yield polyline([place(tick, 10.0**low), place(tick, 10.0**high)], f'stroke="{GRID}"')
        yield text(place(tick, 1)[0], TOP + HEIGHT + 17, str(tick))
    yield f'<rect x="{left}" y="{TOP}" width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#999"/>'
    shown = [(x, y) for x, y in panel.guide if first <= x <= last and low <= math.log10(y) <= high]
    yield polyline([place(*point) for point in shown], GUIDE)
    for line in panel.lines:
        yield line.marks([place(*point) for point in line.points])


def draw_legend(lines: Sequence[Line], guide: str, width: float) -> Iterator[str]:
    """One row that names the lines and the guide."""
    height, spacing = TOP + HEIGHT + BOTTOM - 18, (width - LEFT) / (len(lines) + 1)
    for index, line in enumerate(lines):
        start = LEFT + index * spacing
        yield polyline([(start, height), (start + 28, height)], f'stroke="{line.colour}"')
        yield line.mark((start + 14, height)) + text(start + 34, height + 4, line.label, "start")
    start = LEFT + len(lines) * spacing
    yield polyline([(start, height), (start + 28, height)], GUIDE)
    yield text(start + 34, height + 4, guide, "start")


def svg(panels: Sequence[Panel], axis: str, guide: str) -> str:
    """The drawing. `axis` names the horizontal axis and `guide` the dashed line."""
    pitch = LEFT + WIDTH + RIGHT
    width, height = pitch * len(panels), TOP + HEIGHT + BOTTOM
    frame = f'width="{width}" height="{height}"'
    font = 'font-family="sans-serif" font-size="12"'
    elements = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {frame} viewBox="0 0 {width} {height}" {font}>',
        f'<rect {frame} fill="#fff"/>',
    ]
    for index, panel in enumerate(panels):
        elements += draw_panel(panel, index * pitch + LEFT, axis)
    return "\n".join([*elements, *draw_legend(panels[0].lines, guide, width), "</svg>\n"])
