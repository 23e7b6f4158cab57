"""What a workspace may hold. It comes from strangers, so pydantic checks every field.

Each field's `description` is what a refusal says of it.
"""

import json
from typing import Annotated, Any, Generic, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictInt,
    StrictStr,
    ValidationError,
    model_validator,
)

from sinkopt.errors import SinkoptError
from sinkopt.graphs.document import MAX_ATTRIBUTES, MAX_EDGES, MAX_INTEGER, MAX_NODES, RESERVED_NAMES
from sinkopt.method.request import StarterKind
from sinkopt.method.searches import Method
from sinkopt.page_names import PageName
from sinkopt.settings import Settings

Item = TypeVar("Item")

MOST_NOTICES = 100
MOST_SAVED_VIEWS = 100
MOST_TITLE_LETTERS = 100
MOST_NOTE_LETTERS = 1000
_MOST_OPTION_BYTES = 200_000
_MOST_SECONDS = 3600


def _small(options: dict[str, Any]) -> dict[str, Any]:
    if len(json.dumps(options)) >= _MOST_OPTION_BYTES:
        raise ValueError("its page options are too large")
    return options


Text = Annotated[StrictStr, Field(min_length=0)]  # with any constraint, an unpaired surrogate is refused too
Names = Annotated[tuple[Text, ...], Field(max_length=MAX_NODES)]
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Size = Annotated[StrictInt, Field(ge=1, le=MAX_NODES)]
Node = Annotated[StrictInt, Field(ge=0)]
Weight = Number | Annotated[Literal["nan", "inf", "-inf"], AfterValidator(float)] | None
_OnThePage = Field(gt=-(10**9), lt=10**9)
Coordinate = Annotated[StrictInt, _OnThePage] | Annotated[Number, _OnThePage]  # whole numbers keep a link short
Plain = StrictBool | Annotated[StrictInt, Field(gt=-(2**63), lt=2**63)] | Number | Text | None
Options = Annotated[dict[str, Plain | Annotated[list[Text], Field(max_length=MAX_NODES)]], AfterValidator(_small)]

_BAD_EDGE = "an edge does not join two of its nodes with a number or nothing"
_BAD_LOOP = "a loop is not at one of its nodes with a number or nothing"
_BAD_NODES = "its nodes are not distinct names"
_BAD_POSITIONS = "its positions are not one point a node"
_BAD_DESCRIPTION = "its description is unreadable"
_BAD_ATTRIBUTES = "its node attributes are not distinct names, each with a value of its type or nothing for each node"


class _Column(BaseModel, Generic[Item]):
    """A node attribute. Its type is spelt out because a browser writes 2.0 as 2."""

    name: Text
    values: tuple[Item | None, ...] = Field(max_length=MAX_NODES, fail_fast=True)


class _Texts(_Column[Text]):
    """A column of text."""

    type: Literal["text"]


class _Integers(_Column[Annotated[StrictInt, Field(ge=-MAX_INTEGER, le=MAX_INTEGER)]]):
    """A column of whole numbers."""

    type: Literal["integer"]


class _Reals(_Column[Number]):
    """A column of real numbers."""

    type: Literal["real"]


class _Booleans(_Column[StrictBool]):
    """A column of truth values."""

    type: Literal["boolean"]


SavedAttribute = Annotated[_Texts | _Integers | _Reals | _Booleans, Field(discriminator="type")]


class SavedGraph(BaseModel):
    """A `Document` as it is saved."""

    nodes: Names = Field(description=_BAD_NODES)
    arcs: tuple[tuple[Node, Node, Weight], ...] = Field(max_length=2 * MAX_EDGES, fail_fast=True, description=_BAD_EDGE)
    loops: tuple[tuple[Node, Weight], ...] = Field((), max_length=MAX_NODES, fail_fast=True, description=_BAD_LOOP)
    positions: tuple[tuple[Coordinate, Coordinate], ...] = Field(
        max_length=MAX_NODES, fail_fast=True, description=_BAD_POSITIONS
    )
    two_way: StrictBool = Field(False, description=_BAD_DESCRIPTION)
    oriented: StrictBool = Field(True, description=_BAD_DESCRIPTION)
    read_as_chain: StrictBool = Field(False, description=_BAD_DESCRIPTION)
    name: Text = Field("", description=_BAD_DESCRIPTION)
    notices: tuple[Text, ...] = Field((), max_length=MOST_NOTICES, fail_fast=True, description=_BAD_DESCRIPTION)
    attributes: tuple[SavedAttribute, ...] = Field(
        (), max_length=MAX_ATTRIBUTES, fail_fast=True, description=_BAD_ATTRIBUTES
    )

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        size = len(self.nodes)
        if len(set(self.nodes)) != size:
            raise ValueError(_BAD_NODES)
        if any(u == v or u >= size or v >= size for u, v, _ in self.arcs):
            raise ValueError(_BAD_EDGE)
        if len({(v, u) if self.two_way and v < u else (u, v) for u, v, _ in self.arcs}) != len(self.arcs):
            raise ValueError("an edge is listed twice")
        if len({node for node, _ in self.loops if node < size}) != len(self.loops):
            raise ValueError(_BAD_LOOP)
        if len(self.positions) != size:
            raise ValueError(_BAD_POSITIONS)
        names = {column.name for column in self.attributes if len(column.values) == size}
        if len(names.difference(RESERVED_NAMES)) != len(self.attributes):
            raise ValueError(_BAD_ATTRIBUTES)
        return self


class SavedSettings(BaseModel):
    """`Settings` as they are saved, field for field. A default is what work saved without that field meant."""

    model_config = ConfigDict(extra="forbid")

    k: Size = Settings.k
    nu: Annotated[Number, Field(gt=0, le=1)] | None = Settings.nu
    c: Size | None = Settings.c
    starters: StarterKind = "greedoid"
    method: Method = "extension"
    cover: Names | None = Settings.cover
    weighted: StrictBool = Settings.weighted
    directed: StrictBool = Settings.directed
    time_limit: Annotated[Number, Field(ge=1, le=_MOST_SECONDS)] = Settings.time_limit
    sources: Names | Text | None = Settings.sources
    keep: Names = Settings.keep
    forbid: Names = Settings.forbid


class SavedBest(BaseModel):
    """A `BestSet` as it is saved."""

    question: Annotated[Text, Field(max_length=64)]
    sinks: Names
    proved: StrictBool


class SavedPlaces(BaseModel):
    """Where each page's player stands, as a flat mapping. Whoever uses a value checks its range."""

    views: dict[str, Options] = Field({}, description="its views are unreadable")


class SavedState(SavedPlaces):
    """What is on show, but for the graph."""

    page: PageName = Field("watch", description="its page is unknown")
    settings: SavedSettings = Field(description="its settings are missing")
    options: Options = Field({}, description="its page options are unreadable")
    best: SavedBest | None = Field(None, description="its best set is unreadable")


class SavedWorkspace(SavedState):
    """A whole workspace, after its format and version. Its saved views are checked one by one."""

    graph: SavedGraph = Field(description="its graph is missing")


class SavedHeading(BaseModel):
    """A saved view's own words."""

    title: Text = Field(
        max_length=MOST_TITLE_LETTERS, description=f"its title is not text of up to {MOST_TITLE_LETTERS} characters"
    )
    note: Text = Field(
        "", max_length=MOST_NOTE_LETTERS, description=f"its note is not text of up to {MOST_NOTE_LETTERS:,} characters"
    )


class GraphAlone(BaseModel):
    """A graph that saved views share."""

    graph: SavedGraph = Field(description="its graph is missing")


class Damaged(SinkoptError):
    """The refusal of saved work. Its `cause` is a clause, such as "its page is unknown"."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"The workspace is damaged: {cause}. Save or share it again from the app.")
        self.cause = cause


Model = TypeVar("Model", bound=BaseModel)


def checked(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise Damaged(_cause(model, error)) from None


def _cause(model: type[BaseModel], error: ValidationError) -> str:
    first = error.errors(include_url=False, include_input=False)[0]
    match first["type"], first["loc"]:
        case "value_error", _:
            return str(first["ctx"]["error"])
        case "extra_forbidden", (_, str(name)):
            return f"it has an unknown setting {name[:40]!r}"
        case _, ("settings", str(name), *_):
            return f"its setting {name!r} is out of range"
        case _, ("graph", str(name), *_):
            return str(SavedGraph.model_fields[name].description)
        case _, (str(name), *_):
            return str(model.model_fields[name].description)
    return "it is unreadable"
