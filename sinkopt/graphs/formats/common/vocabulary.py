"""What files call the ends and the weight of an edge. Names are compared in their ``plain`` form."""

import re
from collections.abc import Sequence
from enum import IntEnum
from itertools import product

from sinkopt.graphs.formats.common.labels import plain

_ENDS = re.findall(
    r"(\w+)/(\w+)",
    """source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest source/sink
    origin/destination origin/dest orig/dest sender/receiver sender/recipient start/end tail/head
    parent/child ego/alter citing/cited follower/followee follower/followed quelle/ziel von/nach source/cible
    origen/destino origem/destino subject/object init/term current/next state/nextstate today/tomorrow u/v i/j""",
)
_AFFIX = re.compile(r"^(node|vertex|id)|(node|vertex)?(id|name|label|index)?$")
_TWIN = re.compile(
    r"(node|vertex|id|v|n|name|actor|character|person|protein|gene|user|bus|station|stop|end)(id)?[01a](id)?"
)
_SUFFIXES = (("0", "1", "2"), ("1", "2", "03"), ("a", "b", "c"))
_WEIGHTS = re.findall(
    r"\w+",
    """weight weights edgeweight w wt wgt value values count counts strength freq frequency gewicht
    poids peso probability prob score combinedscore capacity flow amount volume n num rating cost distance length""",
)
# Numbers that an edge often carries and that say nothing of its strength.
_NOT_WEIGHT = re.compile(
    r"|.*(id|index|time|timestamp|date|year|type|color|colour|key)|unnamed\d*|no|row|t|ts|start|end|[rgbxyz]"
    r"|month|day|season|episode|book|layer|group|class|selected|directed|(source|target).*|.*betweenness"
)
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_DISTANCE = re.compile(
    r"dist|distances?|len|length|km|kilomet.*|met(er|re)s|miles|mileage|feet|costs?|price|fare|delay|latency|impedance"
    r"|resistance|(travel|run)?time|duration|mins?|minutes|hours|secs?|seconds|d|m|mi|ft|ms"
)
_TIE = re.compile(r"tie|link|edge|connect|adjacen|contact|friend|know|like|trust|advi|talk|met$|trip|call|e?mail|pass")
_CATEGORY = re.compile(r"line|route|track|zone|floor|level|mode|kind|category|code|sign|oneway|toll|bridge|tunnel")
_RELATION = re.compile(r"\w*(id|parent|to)|boss|supervisor|manager|mentor|next|prev\w*|\w*stream|target|link\w*")
_COORDINATE = re.compile(r"lat|latitude|lon|lng|long|longitude|x|y|easting|northing")
TIME_WORD = re.compile(r".*(time|timestamp|year)|date.*|(start|end|from|to)date|t|ts|when|tick|day|month|week")
SERIAL_WORD = re.compile(r"|(edge|link|row|record)?(id|index|no|nr|number)|row|unnamed0|key")
HEADER_WORD = re.compile(
    "(actor|author|character|city|company|country|customer|employee|film|follower|friend|gene|id|item|manager"
    "|member|movie|name|neighbou?r|node|paper|person|product|protein|station|student|teacher|user|vertex)(id)?"
)


class Naming(IntEnum):
    """How surely two names mean the two ends of an edge."""

    ALIKE = 1  # Airport 1 and Airport 2
    USUAL = 2  # origin and destination, from_stop and to_stop, node1 and node2
    PLAIN = 3  # source and target, from and to


def end_pairs(names: Sequence[str]) -> dict[tuple[int, int], Naming]:
    """The places among ``names`` that may be a source and its target, the likeliest first."""
    exact = [plain(name) for name in names]
    bare = [_AFFIX.sub("", name) for name in exact]
    pairs: dict[tuple[int, int], Naming] = {}
    for (source, target), forms in product(_ENDS, (exact, bare)):
        if source in forms and target in forms:
            is_plain = forms is exact and (source, target) in _ENDS[:2]
            pairs.setdefault((forms.index(source), forms.index(target)), Naming.PLAIN if is_plain else Naming.USUAL)
    worded = [(column, name) for column, name in enumerate(exact) if not name.isdigit()]  # rows of data are tried too
    for (source, target), (column, name) in product(_ENDS, worded):
        if len(source) > 1 and source in name and (other := name.replace(source, target, 1)) in exact:
            pairs.setdefault((column, exact.index(other)), Naming.USUAL)
    for column, name in worded:
        for one, two, more in _SUFFIXES:
            stem, found, rest = name.rpartition(one)
            is_series = any(stem + other + rest in exact for other in more)  # v1, v2, v3 are not two ends.
            if found and stem and stem + two + rest in exact and not is_series:
                naming = Naming.USUAL if _TWIN.fullmatch(name) else Naming.ALIKE
                pairs.setdefault((column, exact.index(stem + two + rest)), naming)
    return pairs


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Where the source and the target are among ``names``, if both are called something usual."""
    return next((pair for pair, naming in end_pairs(names).items() if naming >= Naming.USUAL), None)


def weight_rank(name: str) -> int | None:
    """How surely the name means a weight, 0 being surest; None if it does not suggest one."""
    name = plain(name)
    if name in _WEIGHTS:
        return 2 * _WEIGHTS.index(name)
    return 5 if "weight" in name else None


def may_be_weight(name: str) -> bool:
    return not (_NOT_WEIGHT.fullmatch(plain(name)) or is_coordinate(name))


def is_distance(name: str) -> bool:
    """Whether it names a length, a cost or a time taken, of which 0 is still an edge."""
    return any(map(_DISTANCE.fullmatch, _words(name)))


def is_tie(name: str) -> bool:
    """Whether it plainly says how strongly two nodes are tied, or whether they are."""
    return weight_rank(name) is not None or any(map(_TIE.match, _words(name)))


def is_category(name: str) -> bool:
    """Whether its numbers only tell kinds of edge apart, as a bus's line does."""
    return bool(_CATEGORY.fullmatch(plain(name).removesuffix("no").removesuffix("number")))


def names_a_node(name: str) -> bool:
    """Whether a column that is called so, beside each node's own id, holds another node."""
    return bool(HEADER_WORD.fullmatch(plain(name))) or any(map(_RELATION.fullmatch, _words(name)))


def is_coordinate(name: str) -> bool:
    return any(map(_COORDINATE.fullmatch, _words(name))) or plain(name).endswith(("lat", "lon", "lng"))


def is_axis(name: str) -> bool:
    """Whether it names a coordinate, or a grid's row or column."""
    return is_coordinate(name) or any(word in ("row", "col", "column", "r", "c", "i", "j") for word in _words(name))


def _words(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name[:200])]
