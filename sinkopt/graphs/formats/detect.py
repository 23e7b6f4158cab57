"""Tells a text's format. Content decides; the file's name only settles what content leaves open."""

import re
from itertools import islice

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats import graph6, metis
from sinkopt.graphs.formats.common.text import lines

_START = 200_000
_NOTES = r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+"
_SIGNS = {
    "xml": r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|graph|svg)[\s>])",
    "matrix market": r"\s*+%+ ?matrixmarket",
    "pajek": _NOTES + r"\*\s*(?:vertices|network)\b",
    "dot": _NOTES + rf'(?:strict\s+)?(?:di)?graph\b{_NOTES}(?:"[^"]*+"|[\w.]++)?{_NOTES}\{{',
    "gml": _NOTES + rf'(?:(?!graph\b)\w++[ \t]++(?:"[^"]*+"|\S++){_NOTES}){{0,20}}graph\s*+\[',
    "dimacs": r"(?:\s++|c[^\n]*+)*+p[ \t]+[a-z]+[ \t]+[0-9]+[ \t]+[0-9]+[ \t]*\n",
    "json": r"""\s*+(?:\{\s*+(?:["'}]|[0-9]+ *:)|\[\s*+[\[{(\]]|\([^()\n]*+\), *\([^()\n]*+\), *\()""",
}
_UNREAD = {
    "a UCINET DL": r"\s*+dl\b[\s,]*+(?:n|nr|format)\s*=",
    "a GDF": r"\s*+nodedef>",
    "a Netdraw VNA": r"\s*+\*(?:node|tie) data",
    "a LEDA": _NOTES + r"leda\.graph",
    "a Tulip": r"\s*+\(tlp\b",
    "a Mermaid": r"\s*+(?:graph|flowchart) +(?:td|tb|lr|rl|bt)\s*+[\n;]",
    "a TNTP": r"(?:\s++|~[^\n]*+)*+<(?:number of (?:zones|nodes|links)|first thru node)>",
    "an EPANET or SWMM": r"(?:\s++|;[^\n]*+)*+(?=\[[a-z]+\]).*?\[(?:junctions|pipes|conduits)\]",
    "a Git LFS pointer": r"version https://git-lfs",
}
# These are XML or JSON, so they are looked for first.
_PICTURES = {
    "a draw.io diagram, which is not read. List its connections as a table of “source” and “target”": (
        r"\s*+(?:<\?xml[^>]*+>\s*+)?(?:<!--.*?-->\s*+)?<(?:mxfile|mxgraphmodel)\b"
    ),
    "GeoJSON, a map, which is not read. Build its network with OSMnx or momepy, and save it as GraphML": (
        r'\s*+\{(?!.*"(?:links|edges)"\s*:)(?=.*?"type"\s*:\s*"(?:feature|geometry)(?:collection)?")'
        r'.*?"(?:features|geometry|geometries)"\s*:'
    ),
}
_ADVICE = {
    "a TNTP": "Save its links as CSV, under a header such as “source,target,capacity”.",
    "an EPANET or SWMM": "Save its pipes, pumps and valves as CSV, under a header such as “Node1,Node2,Length”.",
}
_UNREAD_SUFFIXES = {"lgl": "LGL", "ttl": "Turtle", "yaml": "YAML", "yml": "YAML", "tntp": "TNTP", "drawio": "draw.io"}
_SUFFIXES = {
    "json": "json",
    "cyjs": "json",
    "g6": "graph6",
    "s6": "graph6",
    "d6": "graph6",
    "metis": "metis",
    "chaco": "metis",
    "graph": "metis",
    "gml": "gml",
    "dot": "dot",
    "gv": "dot",
    "graphml": "xml",
    "gexf": "xml",
    "xgmml": "xml",
}


def suffix(name: str) -> str:
    return name.rpartition(".")[2].strip().lower() if "." in name else ""


def detect(text: str, name: str) -> str:
    """One of the keys of ``_SIGNS``, or ``graph6``, ``metis``, ``sif``, ``tgf`` or ``table``."""
    start = text[:_START]
    ending = suffix(name)
    if ending not in ("csv", "tsv") and graph6.fits(text):
        return "graph6"
    if re.match(r"\s*+<(?:!doctype )?html", start, re.IGNORECASE):
        raise SinkoptError("This is a web page, not a graph. Download the raw file that it shows or links to.")
    for what, sign in _PICTURES.items():
        if re.match(sign, start, re.IGNORECASE | re.DOTALL):
            raise SinkoptError(f"This is {what}.")
    for kind, sign in _SIGNS.items():
        if re.match(sign, start, re.IGNORECASE | re.DOTALL):
            return kind
    for what, sign in _UNREAD.items():
        if re.match(sign, start, re.IGNORECASE | re.DOTALL):
            advice = _ADVICE.get(what, "Load the graph as GraphML, GML, Pajek or an edge list.")
            raise SinkoptError(f"This is {what} file, which is not read. {advice}")
    if ending in _UNREAD_SUFFIXES:
        raise SinkoptError(
            f"{_UNREAD_SUFFIXES[ending]} files (.{ending}) are not read. Save the graph as GraphML or an edge list."
        )
    if ending in ("sif", "tgf"):
        return ending
    if ending in ("net", "paj") and re.search(r"^\*vertices", start, re.IGNORECASE | re.MULTILINE):
        return "pajek"
    if metis.fits(text):
        return "metis"
    kind = _SUFFIXES.get(ending, "table")
    # An edge list under another format's name is still an edge list; anything else gets that format's error.
    return "table" if kind == "table" or _plain_edges(start, kind) else kind


def _plain_edges(start: str, kind: str) -> bool:
    filled = (line for _, line in lines(start) if line.strip() and line[0] not in "#%")
    rows = [re.split(r"[\s,;]+", line.strip()) for line in islice(filled, 100)]
    if kind == "metis":
        return len({len(row) for row in rows[1:]}) == 1 and len(rows[1]) in (2, 3) and len(rows[0]) <= 3
    return all(len(row) in (2, 3) and not re.search(r"[\[\]{}<>]", "".join(row)) for row in rows)
