"""The gap closing: the best F and the lower bound against time, as a scrap of HTML that holds only numbers."""

from collections.abc import Sequence
from itertools import pairwise

from sinkopt.figures.style import METHOD, OPTIMAL, SINK, number
from sinkopt.method.bounds.optimum import Moment
from sinkopt.method.results.verdict import PROVING, closeness, gap, rounded

_WIDTH = 360
_HEIGHT = 150
_TOP = 24
_BOTTOM = 108


def gap_panel(history: Sequence[Moment], running: bool, can_rise: bool) -> str:
    """It keeps its size from the first moment to the last."""
    now = history[-1]
    proved = gap(now.cost, now.lower_bound) == 0
    title = PROVING if running else "Not proved"
    if proved:
        title = f"Proved optimal: F = {number(now.cost, 8)}"
    lines = [f"The best set is {closeness(now.cost, now.lower_bound)}."]
    if not can_rise:
        lines.append("Here the bound cannot rise until the search ends.")
    text = "".join(f"<div>{line}</div>" for line in lines)
    return f'<div class="so-gap" role="status"><b>{title}</b>{text}{_drawing(history, proved)}</div>'


def _drawing(history: Sequence[Moment], proved: bool) -> str:
    """The height spans the gap after its first leap, which would otherwise flatten all that follows."""
    now = history[-1]
    span = max(now.seconds, 1e-3)
    later = [moment for moment in history if moment.seconds >= span / 5]
    high = later[0].cost
    low = min(later[0].lower_bound, now.cost - 2 * (now.cost - now.lower_bound), high * 0.999)
    low = max(low - (high - low) / 6, history[0].lower_bound if history[0].lower_bound < 0.999 * high else 0)

    def steps(values: Sequence[float]) -> list[str]:
        xs = [0.0, *(_WIDTH * moment.seconds / span for moment in history[1:]), _WIDTH]
        shares = [min(max((value - low) / ((high - low) or 1), 0), 1.05) for value in values]
        return [
            f"{x:.1f},{_BOTTOM - (_BOTTOM - _TOP) * share:.1f}"
            for ends, share in zip(pairwise(xs), shares, strict=True)
            for x in ends
        ]

    best = steps([moment.cost for moment in history])
    bound = steps([moment.lower_bound for moment in history])
    if proved:
        tone = OPTIMAL
        floor = "the bound has met it"
    else:
        tone = SINK
        floor = f"no set has F below {rounded(now.lower_bound, 6, up=False)}"
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" fill="currentColor" aria-label="The best F and the bound against time">'
        f'<polygon points="{" ".join(best + bound[::-1])}" fill="{METHOD}" opacity="0.16"/>'
        f'<polyline points="{" ".join(bound)}" fill="none" stroke="{METHOD}" stroke-width="2.5"/>'
        f'<polyline points="{" ".join(best)}" fill="none" stroke="{tone}" stroke-width="2.5"/>'
        f'<text x="{_WIDTH}" y="15" text-anchor="end">best F = {number(now.cost, 6)}</text>'
        f'<text x="{_WIDTH}" y="{_BOTTOM + 18}" text-anchor="end">{floor}</text>'
        f'<text y="{_HEIGHT - 3}" opacity="0.7">0 s</text>'
        f'<text x="{_WIDTH}" y="{_HEIGHT - 3}" text-anchor="end" opacity="0.7">{now.seconds:.1f} s</text>'
        "</svg>"
    )
