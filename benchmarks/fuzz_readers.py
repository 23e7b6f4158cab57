"""Seeded mutation fuzzer for the file readers.

    python benchmarks/fuzz_readers.py --seconds 180 [--seed 0]

Each case damages a small valid file. Loading it must give a sound document, which survives both writers and saving,
or a one-line ``SinkoptError``. ``--seed S --case N`` repeats one case and shows its traceback.
"""

import argparse
import bz2
import gzip
import io
import lzma
import math
import random
import re
import sys
import tarfile
import time
import zipfile
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import openpyxl
from scipy import sparse

from sinkopt.errors import SinkoptError
from sinkopt.graphs import components, writing
from sinkopt.graphs.document import Document
from sinkopt.graphs.reading import TableChoice, load, preview
from sinkopt.graphs.usage import usage_notices
from sinkopt.saved.workspace import Workspace, from_file
from sinkopt.settings import Settings

TEXTS = {
    "snap.txt": "# Undirected graph\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n",
    "contest.txt": "4 3\n0 1 2\n1 2 1\n2 3 5\n-1\n",
    "out.konect": "% bip posweighted\n% 3 2 2\n1 1 2 1200000000\n1 2 1 1200000001\n2 1 3 1200000002\n",
    "dicts.txt": "a b {'weight': 2}\n\"b c\" a {}\n(0, 1) a {'value': 1.5}\n",
    "arrows.txt": "a -> b 2\nb -> c\nd\n",
    "lists.txt": "1 2 3 4\n2 3\n3 4\n4\n",
    "colons.txt": "a: b, c\nb: c\n",
    "edges.csv": 'Title\n\nSource,Target,Weight,Type\na,"b, c",1.5,Undirected\n007,a,2,Directed\nz,,,\n',
    "german.csv": "sep=;\nVon;Nach;Gewicht\nä;b;1,5\nb;c;1.200,25\nTotal;;3\n",
    "matrix.csv": ",a,b,c,Total\na,0,1,2,3\nb,1,0,,1\nc,2,-,0,2\n",
    "bare.txt": "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    "two-mode.csv": ",x,y,z\na,1,0,1\nb,0,2,1\n",
    "g.gml": 'Creator "x"\ngraph [ directed 1\n node [ id 1 label "a&amp;b" graphics [ x 1 y 2 ] ]\n'
    " node [ id 2 graphics [ x 3 y 4 ] ] node [ id 3 ]\n edge [ source 1 target 2 value 2.5 ] ]\n",
    "g.graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><key id="w" for="edge" attr.name="weight">'
    '<default>2</default></key>\n<graph edgedefault="undirected"><node id="a"><data key="g"><y:S>'
    '<y:Geometry x="1" y="2" width="3"/><y:NodeLabel>A</y:NodeLabel></y:S></data>'
    '<graph><node id="b"/></graph>'
    '</node>\n<edge source="a" target="b" directed="true"><data key="w">3</data></edge></graph></graphml>',
    "g.gexf": '<gexf><graph defaultedgetype="directed"><attributes class="edge">'
    '<attribute id="0" title="value"/>'
    '</attributes>\n<nodes><node id="0" label="a"><viz:position x="1" y="2"/></node><node id="1"/></nodes>\n'
    '<edges><edge source="0" target="1"><attvalues><attvalue for="0" value="2"/></attvalues></edge></edges>'
    "</graph></gexf>",
    "g.xgmml": '<graph directed="0"><node id="1" label="a"><graphics x="1" y="2"/></node><node id="2"/>\n'
    '<edge source="1" target="2"><att name="weight" value="2"/></edge></graph>',
    "g.net": '*Vertices 3\n1 "a b" 0.1 0.2\n2 c 0.3 0.4\n*Arcs\n1 2 2 c Red\n*Edgeslist\n3 1 2\n',
    "matrix.net": "*Network n\n*Vertices 3 1\n*Matrix\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n",
    "sparse.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 2\n",
    "dense.mtx": "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n",
    "g.graph": "% note\n3 2 011 1\n5 2 7\n1 1 7 3 2\n4 2 2\n",
    "g.col": "c note\np edge 3 2\ne 1 2\ne 2 3\n",
    "g.dot": 'strict digraph G { node [shape=box]; rankdir=LR\n a [label=<<b>A</b>> pos="1,2!"]; /* c */\n'
    ' a:n -> {b "c" + "d"} -> e [weight=2]; subgraph s { edge [dir=none] e -> a } }\n',
    "links.json": '{"directed": false, "nodes": [{"id": "a", "x": 1, "y": 2}, {"id": 2, "x": 0, "y": 1}],\n'
    '"links": [{"source": "a", "target": 2, "weight": 1.5}]}',
    "d3.json": '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 2}]}',
    "g.cyjs": '{"elements": {"nodes": [{"data": {"id": "1", "name": "a"}, "position": {"x": 1, "y": 2}}],\n'
    '"edges": [{"data": {"source": "1", "target": "2"}}]}}',
    "g.cx": '[{"nodes": [{"@id": 1, "n": "a"}, {"@id": 2}]}, {"edges": [{"@id": 3, "s": 1, "t": 2}]},\n'
    '{"edgeAttributes": [{"po": 3, "n": "weight", "v": 2}]}]',
    "adjacency.json": '{"nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}], [{"id": 0}]]}',
    "neighbours.json": '{"a": ["b", ["c", 2]], "b": {"c": {"weight": 3}}}',
    "matrix.json": "[[0, 1, 0], [1, 0, 2], [0, 2, 0]]",
    "python.txt": "[(1, 2), ('a', 3, 0.5)]",
    "g.g6": ">>graph6<<IheA@GUAo\nDhc\n",
    "g.s6": ":Fa@x^\n",
    "g.d6": "&DI?AO?\n",
    "typed.gml": 'graph [ node [ id 10 label "a" Town "x" n 1 r 0.5 tag 1 tag 2 more [ k 1 ] ]\n'
    ' node [ id 20 label "b" Town "y" n -2 r INF x "left" ] edge [ source 10 target 20 ] ]\n',
    "typed.graphml": '<graphml><key id="n" for="node" attr.name="n" attr.type="long"><default>2</default></key>\n'
    '<key id="r" attr.name="r" attr.type="double"/><key id="t" attr.name="name" attr.type="boolean"/>\n'
    '<graph id="sinkopt"><node id="a"><data key="n">1</data><data key="r">0x1.8p+1</data></node>\n'
    '<node id="b"><data key="t">true</data><data key="r">NaN</data></node><edge source="a" target="b"/>'
    "</graph></graphml>",
    "typed.gexf": '<gexf><graph><attributes class="node"><attribute id="0" title="n" type="integer">'
    '<default>1</default></attribute><attribute id="1" title="x" type="liststring"/></attributes>\n'
    '<node id="p" label="a"><attvalues><attvalue for="0" value="2"/><attvalue for="1" value="u|v"/></attvalues>'
    '</node><node id="q"/>\n<edge source="p" target="q"/></graph></gexf>',
    "typed.json": '{"nodes": [{"id": "p", "name": "a", "n": 1, "r": 1e3, "t": true, "tags": [1], "code": "007"},\n'
    '{"id": "q", "name": "b", "n": 9007199254740993, "r": null, "t": "no"}], "links": [["p", "q"]]}',
    "typed.cx": '[{"nodes": [{"@id": 1}, {"@id": 2}]}, {"edges": [{"s": 1, "t": 2}]},\n'
    '{"nodeAttributes": [{"po": 1, "n": "n", "v": "2", "d": "integer"}]}, {"cartesianLayout": [{"node": 1, "x": 1}]}]',
    "typed.dot": 'graph { node [n=1 color=red] a [code="007" r=1.5] b [n=2] a -- b }',
    "typed.net": '*Vertices 2\n1 a 0 1 box n 1 ic Red\n2 "b" town "x y"\n*Edges\n1 2\n*Vector v\n*Vertices 2\n0.5\n2\n',
    "chain.csv": ",to_a,to_b\nfrom_a,1/2,50%\nfrom_b,1,0\n",
    "r.csv": '"","V1","V2","V3"\n"1",0,1,1\n"2",1,0,0\n"3",1,0,0\n',
    "marks.csv": "who,E1,E2,E3\nAnn,x,,x\nBo,,x,x\n",
    "numpy.txt": "P = array([[0. , 1. ],\n [0.5, 0.5]], dtype=float32)\n",
    "matlab.txt": "P =\n 1.0e+01 *\n Column 1\n 0.09\n 0.05\n Column 2\n 0.01\n 0.05\n",
    "r.txt": "  [,1] [,2]\n[1,] 0.9 0.1\n[2,] 0.5 0.5\n",
    "g.sif": "a pp b c\nd\n",
    "g.tgf": "1 a\n2 b\n#\n1 2 3\n",
}
PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t \0\"',;|#%*-=[]{}()<>&\\:.~?\xff\xe9"),
    *(str(value).encode() for value in (0, 1, 2, -1, 99, 10**9, 10**30, "1e999", "nan", "1,234", "9" * 5000)),
    *(word.encode() for word in ("null", "true", "[]", "{}", '""', "²", "٣", "e\u0301", "\u2028", "\\ud800")),
    *(word.encode() for word in ("source", "target", "weight", "total", "nodes", "edges", "id", "graph", "'=")),
]
CHOICES = [
    TableChoice("matrix"),
    TableChoice("matrix", header=False),
    TableChoice("two-mode"),
    TableChoice("sideways"),
    TableChoice("lists", header=True),
    TableChoice("edges", header=True),
    TableChoice(header=False, weight=False),
    TableChoice(source=2, target=1, weight=3, decimal=","),
    TableChoice(source="source", encoding="cp1251"),
    TableChoice(target=1),
]
_TOKEN = re.compile(rb"\w+|\W")


def zipped(members: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook_parts() -> dict[str, bytes]:
    book = openpyxl.Workbook()
    buffer = io.BytesIO()
    for row in (["source", "target", "weight"], ["a", 7, 1.5], [7, "c", 2]):
        book.active.append(row)
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    # The time of saving would make each run's bytes differ.
    return {name: re.sub(rb"\d{4}-[\d-]+T[\d:]+Z", b"2020-01-01T00:00:00Z", part) for name, part in parts.items()}


def saved(write: Callable[..., None], array: object) -> bytes:
    buffer = io.BytesIO()
    write(buffer, array)
    return buffer.getvalue()


def sparse_parts() -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(saved(sparse.save_npz, sparse.csr_array(CHAIN)))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


CHAIN = np.array([[0.9, 0.1], [0.5, 0.5]])
SPARSE = sparse_parts()
PAIR = {"a.csv": b"source,target\n0,1\n1,2\n", "b.csv": b"id,label,x,y,n\n0,a,0,0,1\n1,b,1,0,\n2,c,0,1,3\n3,d,1,1,4\n"}


def make_seeds() -> dict[str, bytes]:
    seeds = {name: text.encode() for name, text in TEXTS.items()}
    edges = seeds["edges.csv"]
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as tar:
        member = tarfile.TarInfo("edges.csv")
        member.size = len(edges)
        tar.addfile(member, io.BytesIO(edges))
    return seeds | {
        "wide.csv": TEXTS["german.csv"].encode("utf-16"),
        "edges.gz": gzip.compress(edges, mtime=0),
        "edges.bz2": bz2.compress(edges),
        "edges.xz": lzma.compress(edges, preset=0),
        "edges.zip": zipped({"edges.csv": edges, "readme.html": b""}),
        "edges.tar": buffer.getvalue()[:2048],
        "pair.zip": zipped(PAIR),
        "chain.npy": saved(np.save, CHAIN),
        "sparse.npz": zipped(SPARSE),
        "edges.xlsx": zipped(PARTS),
    }


PARTS = workbook_parts()
SEEDS = make_seeds()


def mutate(data: bytes, rng: random.Random) -> bytes:
    for _ in range(rng.choice((1, 1, 2, 3, 6))):
        units = rng.choice((_TOKEN.findall(data), data.splitlines(keepends=True))) or [b""]
        here = rng.randrange(len(units))
        there = rng.randrange(len(units))
        match rng.randrange(8):
            case 0:
                del units[here : here + rng.choice((1, 1, 3))]
            case 1:
                units[here] *= rng.choice((2, 2, 3, 150)) if len(units[here]) < 200 else 1
            case 2:
                units[here], units[there] = units[there], units[here]
            case 3:
                units[here] = rng.choice(PIECES)
            case 4:
                units.insert(here, rng.choice(PIECES))
            case 5:
                units[here] = bytes([rng.randrange(256)]) + units[here][1:]
            case 6:
                units[here] = rng.choice(_TOKEN.findall(rng.choice(list(TEXTS.values())).encode()))
            case _:
                del units[here + 1 :]
        data = b"".join(units)
    return data


def make_case(seed: int, number: int) -> tuple[bytes, str, TableChoice | None]:
    rng = random.Random(f"{seed} {number}")
    name = rng.choice(list(SEEDS))
    parts = {"edges.xlsx": PARTS, "pair.zip": PAIR, "sparse.npz": SPARSE}.get(name)
    if parts and rng.random() < 0.8:
        part = rng.choice([part for part in parts if parts is not PARTS or re.search("sheet|workbook|Strings", part)])
        data = zipped(parts | {part: mutate(parts[part], rng)})
    else:
        data = mutate(SEEDS[name], rng)
    name = rng.choice((name, name, name, "pasted", rng.choice(list(SEEDS))))
    return data, name, rng.choice(CHOICES) if rng.random() < 0.2 else None


def run_case(seed: int, number: int) -> bool:
    """Whether the case loads. Anything but a sound document or a clear refusal raises."""
    data, name, choice = make_case(seed, number)
    if choice:
        rows = preview(data, name)
        assert rows is None or len({len(row) for row in rows}) == 1
    try:
        document = load(data, name, table=choice)
    except SinkoptError as error:
        assert len(str(error).splitlines()) == 1 and len(str(error)) < 600, str(error)
        return False
    check(document, directed=number % 2 == 0)
    return True


def check(document: Document, directed: bool) -> None:
    size = len(document.nodes)
    assert len(set(document.nodes)) == size > 0
    assert all(type(label) is str and label.encode() for label in document.nodes)
    pairs = [frozenset(arc[:2]) if document.two_way else arc[:2] for arc in document.arcs]
    assert len(set(pairs)) == len(pairs)
    assert all(u != v and 0 <= u < size and 0 <= v < size for u, v, _ in document.arcs)
    if document.positions is not None:
        assert len(document.positions) == size and all(math.isfinite(x + y) for x, y in document.positions)
    notices = [*document.notices, *usage_notices(document, directed=directed, weighted=True)]
    assert all(len(notice.splitlines()) == 1 for notice in notices)
    assert components.describe(components.largest(document, directed), directed) is None
    for write in (writing.edge_list, writing.graphml):
        again = load(write(document, directed).encode(), "pasted")
        assert contents(again, directed) == contents(document, directed), write.__name__
    check_attributes(document, directed)


def check_attributes(document: Document, directed: bool) -> None:
    """They come back, with their types, from a GraphML download and from a workspace."""
    again = load(writing.graphml(document, directed).encode(), "pasted")
    assert again.nodes == document.nodes and repr(again.attributes) == repr(document.attributes)
    saved = Workspace(replace(document, name="", positions=((0, 0),) * len(document.nodes)), Settings())
    assert repr(from_file(saved.file().encode()).document.attributes) == repr(document.attributes)


def contents(document: Document, directed: bool) -> tuple[set[str], dict[object, str]]:
    edges = document.graph(directed).edges(data="weight")
    return set(document.nodes), {(u, v) if directed else frozenset((u, v)): repr(w) for u, v, w in edges}


def main() -> int:
    parser = argparse.ArgumentParser(description="Seeded mutation fuzzer for the file readers.")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--case", type=int, help="run this case alone")
    options = parser.parse_args()
    if options.case is not None:
        print(ascii(make_case(options.seed, options.case)))
        print("loaded" if run_case(options.seed, options.case) else "refused")
        return 0
    outcomes: Counter[str] = Counter()
    slowest = (0.0, 0)
    end = time.monotonic() + options.seconds
    while (start := time.monotonic()) < end:
        number = outcomes.total()
        try:
            outcomes["loaded" if run_case(options.seed, number) else "refused"] += 1
        except Exception as error:
            outcomes["failed"] += 1
            print(f"case {number}: {error!a:.200}")
        slowest = max(slowest, (time.monotonic() - start, number))
    print(f"{outcomes.total():,} cases: {dict(outcomes)}; slowest {slowest[0]:.2f} s (case {slowest[1]})")
    return 1 if outcomes["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
