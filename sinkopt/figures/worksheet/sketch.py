"""A small graph as plain SVG in black and white, for a page that is printed and runs no script."""

import html
from collections.abc import Sequence

_WIDTH = 270
_HEIGHT = 170
_RADIUS = 12
_LOOP = 8


def sketch(
    points: Sequence[tuple[float, float]], symbols: Sequence[str], links: Sequence[tuple[int, int, bool]]
) -> str:
    """A link is its two ends, and whether it has an arrow. A loop is a ring on its node's outer side."""
    places = [complex(*point) for point in points]
    left, right = min(z.real for z in places), max(z.real for z in places)
    top, bottom = min(z.imag for z in places), max(z.imag for z in places)
    radius = _RADIUS if max(map(len, symbols)) <= 2 else 1.7 * _RADIUS
    margin = 2 * (radius + _LOOP * any(tail == head for tail, head, _ in links)) + 4
    scale = min((_WIDTH - margin) / (right - left or 1e-9), (_HEIGHT - margin) / (bottom - top or 1e-9))
    centre = complex(left + right, top + bottom) / 2
    places = [(z - centre) * scale + complex(_WIDTH, _HEIGHT) / 2 for z in places]

    def at(*spots: complex) -> str:
        return " ".join(f"{z.real:.1f},{z.imag:.1f}" for z in spots)

    shapes = []
    for tail, head, has_arrow in links:
        if tail == head:
            outward = places[tail] - complex(_WIDTH, _HEIGHT) / 2 or 1
            ring = places[tail] + radius * outward / abs(outward)
            shapes.append(f'<circle class="loop" cx="{ring.real:.1f}" cy="{ring.imag:.1f}" r="{_LOOP}"/>')
            continue
        shapes.append(f'<polyline points="{at(places[tail], places[head])}"/>')
        if has_arrow and (way := places[head] - places[tail]):
            way /= abs(way)
            tip = places[head] - radius * way
            shapes.append(f'<polygon points="{at(tip, tip - way * (9 + 4j), tip - way * (9 - 4j))}"/>')
    for z, symbol in zip(places, symbols, strict=True):
        shapes.append(f'<circle cx="{z.real:.1f}" cy="{z.imag:.1f}" r="{radius}"/>')
        shapes.append(f'<text x="{z.real:.1f}" y="{z.imag + 4.5:.1f}">{html.escape(symbol)}</text>')
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="The graph">{"".join(shapes)}</svg>'
