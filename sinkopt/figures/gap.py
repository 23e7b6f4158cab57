"""The gap closing: the best F and the lower bound against time, as a scrap of HTML that holds only numbers."""

from collections.abc import Sequence
from itertools import pairwise

from sinkopt.figures.style import METHOD, OPTIMAL, SINK
from sinkopt.method.bounds.optimum import Moment
from sinkopt.method.results.digits import number
from sinkopt.method.results.verdict import Wording, closeness, gap, rounded

_WIDTH = 360
_HEIGHT = 60


def gap_panel(history: Sequence[Moment], running: bool, can_rise: bool, words: Wording) -> str:
    """A strip of three parts, which keep their sizes from the first moment to the last: words, lines and numbers."""
    now = history[-1]
    proved = gap(now.cost, now.lower_bound) == 0
    title = f"Proving {words.optimum}" if running else "Not proved"
    standing = f"The best set is {closeness(now.cost, now.lower_bound, words)}."
    best = f"best F = {number(now.cost, 6)} after {now.seconds:.1f} s"
    floor = f"no {words.rival} has F below {rounded(now.lower_bound, 6, up=False)}"
    aside = "" if can_rise or proved else ": the bound rises only at the end"
    if proved:
        title = f"Proved {words.optimal}: F = {number(now.cost, 8)}"
        standing = f"No {words.rival} does better."
        best, floor = "the bound met the best F", f"after {now.seconds:.1f} s"
    numbers = f"<div>{best}</div><div>{floor}</div>"
    said = f"<div><b>{title}</b>{aside}<div>{standing}</div></div>"
    return f'<div class="so-gap" role="status">{said}{_drawing(history, proved)}<div>{numbers}</div></div>'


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
            f"{x:.1f},{_HEIGHT * (0.92 - 0.82 * share):.1f}"
            for ends, share in zip(pairwise(xs), shares, strict=True)
            for x in ends
        ]

    best = steps([moment.cost for moment in history])
    bound = steps([moment.lower_bound for moment in history])
    line = 'fill="none" stroke-width="2.5" vector-effect="non-scaling-stroke"'
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" preserveAspectRatio="none" role="img" '
        'aria-label="The best F and the bound against time">'
        f'<polygon points="{" ".join(best + bound[::-1])}" fill="{METHOD}" opacity="0.16"/>'
        f'<polyline points="{" ".join(bound)}" stroke="{METHOD}" {line}/>'
        f'<polyline points="{" ".join(best)}" stroke="{OPTIMAL if proved else SINK}" {line}/>'
        "</svg>"
    )
