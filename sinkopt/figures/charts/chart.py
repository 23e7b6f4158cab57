"""A Plotly figure as plain data, whose parts know at which step of a player they appear.

Plain data is many times quicker to build than Plotly's objects, and the browser steps through it alone.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from sinkopt.figures.style import FAINT, plain

Json = dict[str, Any]
"""A part of a figure, in Plotly's own schema."""

Point = tuple[float, float]

GRID = "rgba(128,138,150,0.18)"
REACH = 28
"""How many pixels from a box's centre the pointer is still on it."""


class Figure(TypedDict):
    """A figure as Plotly takes it."""

    data: list[Json]
    layout: Json


class Tag(TypedDict, total=False):
    """When and how the player shows one trace or label of a chart.

    A part is shown from step `first` to `last`, and stands out on its `tracks`. A `blank` one is page-coloured.

    While a track that is in `texts` is followed, a label reads as given there.
    """

    first: int
    last: int
    tracks: list[int]
    blank: bool
    texts: dict[str, str]


@dataclass
class Chart:
    """A Plotly figure under construction, with a `Tag` for each trace in `data` and each label in `notes`.

    `design` is the width and height in pixels that its labels were fitted to, if they were. `alt` says in words what
    the figure shows, for those who cannot see it.
    """

    layout: Json
    design: tuple[float, float] | None = None
    data: list[Json] = field(default_factory=list)
    notes: list[Json] = field(default_factory=list)
    data_tags: list[Tag] = field(default_factory=list)
    note_tags: list[Tag] = field(default_factory=list)
    alt: str = ""

    def trace(self, points: Sequence[tuple[Any, Any]], tag: Tag | None = None, **style: Any) -> None:
        trace = {"type": "scatter", "x": [x for x, _ in points], "y": [y for _, y in points], "showlegend": False}
        self.data.append({**trace, "hoverinfo": "text" if "hovertext" in style else "skip", **style})
        self.data_tags.append(tag.copy() if tag else {})

    def lines(self, segments: Iterable[Sequence[Point]], tag: Tag | None = None, **line: Any) -> None:
        points = [point for segment in segments for point in (*segment, (None, None))]
        if points:
            self.trace(points, tag, mode="lines", line={"color": FAINT, "width": 1, **line})

    def note(self, at: Point, text: str, tag: Tag | None = None, **style: Any) -> int:
        """Add a label, whose `text` is already safe for Plotly, and return its number."""
        self.notes.append({"x": at[0], "y": at[1], "text": text, "showarrow": False, "font": {"size": 13}, **style})
        self.note_tags.append(tag.copy() if tag else {})
        return len(self.notes) - 1

    def box(self, at: Point, lines: Sequence[str], colours: tuple[str, str], tag: Tag, **style: Any) -> int:
        """A set drawn as a small box of text."""
        outline = {"bgcolor": colours[0], "bordercolor": FAINT, "borderwidth": 1, "borderpad": 2, "name": "set"}
        font = {"size": 13, "color": colours[1], **style.pop("font", {})}
        return self.note(at, "<br>".join(map(plain, lines)), tag, font=font, **{**outline, **style})

    def targets(
        self, points: Sequence[Point], hovers: Sequence[Sequence[str]], ids: Sequence[int], tag: Tag, reach: int = REACH
    ) -> None:
        """Unseen points under boxes, which take the pointer's click, and its hover within `reach` pixels."""
        text = ["<br>".join(map(plain, lines)) for lines in hovers]
        self.trace(points, tag, mode="none", hovertext=text, customdata=list(ids))
        self.layout["hoverdistance"] = reach

    def figure(self) -> Figure:
        """Everything, with the tags in `layout.meta` for the browser's player."""
        meta = {"data": self.data_tags, "notes": self.note_tags, "design": self.design, "alt": self.alt}
        return {"data": self.data, "layout": {**self.layout, "annotations": self.notes, "meta": meta}}

    def at(self, step: int | None) -> Figure:
        """The figure as it stands at one step, or at the end."""

        def shown(parts: list[Json], tags: list[Tag]) -> list[Json]:
            now = 10**9 if step is None else step
            pairs = zip(parts, tags, strict=True)
            return [part for part, tag in pairs if tag.get("first", 0) <= now <= tag.get("last", now)]

        notes = shown(self.notes, self.note_tags)
        return {"data": shown(self.data, self.data_tags), "layout": {**self.layout, "annotations": notes}}


def canvas(width: float, height: float) -> Chart:
    """A chart with no axes, measured in pixels from its top left at the size it was designed for."""
    axis = {"visible": False, "fixedrange": True}
    layout = {
        "xaxis": {**axis, "range": [0, width]},
        "yaxis": {**axis, "range": [height, 0]},
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
        "hovermode": "closest",
    }
    return Chart(layout, (width, height))


def axes(x_title: str, y_title: str, x: Json | None = None, y: Json | None = None, **layout: Any) -> Chart:
    def axis(title: str) -> Json:
        return {
            "title": {"text": title, "standoff": 6},
            "gridcolor": GRID,
            "zeroline": False,
            "fixedrange": True,
            "automargin": True,
        }

    return Chart(
        {
            "xaxis": {**axis(x_title), **(x or {})},
            "yaxis": {**axis(y_title), **(y or {})},
            "margin": {"l": 48, "r": 10, "t": 26, "b": 38},
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "hovermode": "closest",
            **layout,
        }
    )
