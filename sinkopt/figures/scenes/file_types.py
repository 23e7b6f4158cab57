"""What a file that opens offline holds, as `assets/js/report/` reads it."""

from collections.abc import Mapping
from typing import NotRequired, TypedDict


class Choice(TypedDict):
    """One of a page's scenes, such as the answer for another K. Each field is a place among the file's `values`."""

    label: str
    scene: dict[str, int]


class FilePage(TypedDict):
    """One tab. Its `lead` stands above the stage of its `kind`, and the `chooser` names the list of its `choices`."""

    name: str
    title: str
    kind: str
    lead: str
    chooser: str
    choices: list[Choice]
    first: int
    terms: NotRequired[dict[str, dict[str, str]]]


class FileView(TypedDict):
    """One question with its pages. It opens on `page`, with the players at their `places`."""

    title: str
    note: str
    page: str
    places: Mapping[str, object]
    pages: list[FilePage]
    foot: str


class FileScene(TypedDict):
    """A report, a deck or the lesson. A `bare` one is a notebook's figure, with no page around its stage."""

    title: str
    note: str
    views: list[FileView]
    values: list[object]
    palette: Mapping[str, object]
    bare: bool
