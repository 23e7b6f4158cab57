"""What files call the ends and the weight of an edge. Names are compared in their ``plain`` form."""

import re
from collections.abc import Sequence

from sinkopt.graphs.formats.common.labels import plain

_ENDS = re.findall(
    r"(\w+)/(\w+)",
    """source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest source/sink
    origin/destination origin/dest orig/dest sender/receiver sender/recipient start/end tail/head
    parent/child ego/alter citing/cited follower/followee follower/followed quelle/ziel von/nach source/cible
    origen/destino origem/destino u/v i/j""",
)
_AFFIX = re.compile(r"^(node|vertex|id)|(node|vertex)?(id|name|label|index)?$")
_TWIN = re.compile(r"(node|vertex|id|v|n|name|actor|character|person|protein|gene|user)(id)?([12ab])(id)?")
_WEIGHTS = re.findall(
    r"\w+",
    """weight weights edgeweight w wt wgt value values count counts strength freq frequency gewicht
    poids peso score combinedscore capacity flow amount volume n num rating cost distance length""",
)
# Numbers that an edge often carries and that say nothing of its strength.
_NOT_WEIGHT = re.compile(
    r"|.*(id|index|time|timestamp|date|year|type|color|colour|key)|unnamed\d*|no|row|t|ts|start|end|[rgbxyz]"
    r"|month|day|season|episode|book|layer|group|class|selected|directed|(source|target).*|.*betweenness"
)
HEADER_WORD = re.compile(
    "(actor|author|character|city|company|country|customer|employee|film|follower|friend|gene|id|item|manager"
    "|member|movie|name|neighbou?r|node|paper|person|product|protein|station|student|teacher|user|vertex)(id)?"
)


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Where the source and the target are among ``names``, if both are called something usual."""
    exact = [plain(name) for name in names]
    bare = [_AFFIX.sub("", name) for name in exact]
    for source, target in _ENDS:
        for forms in (exact, bare):
            if source in forms and target in forms:
                return forms.index(source), forms.index(target)
    twins = [(column, twin) for column, name in enumerate(exact) if (twin := _TWIN.fullmatch(name))]
    if len(twins) == 2 and twins[0][1][1] == twins[1][1][1]:
        (first, one), (second, other) = sorted(twins, key=lambda twin: twin[1][3])
        series = any(one[1] + mark in exact for mark in "03c")  # v1, v2, v3 are not two ends.
        if one[3] + other[3] in ("12", "ab") and not series:
            return first, second
    return None


def weight_rank(name: str) -> int | None:
    """How surely the name means a weight, 0 being surest; None if it does not suggest one."""
    name = plain(name)
    if name in _WEIGHTS:
        return 2 * _WEIGHTS.index(name)
    return 5 if "weight" in name else None


def may_be_weight(name: str) -> bool:
    return not _NOT_WEIGHT.fullmatch(plain(name))
