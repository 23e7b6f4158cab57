"""A table's reading is chosen on its data as well as its header, and a doubt is put as a question."""

import random
import shlex

import networkx as nx
import pytest

from sinkopt.cli import main
from sinkopt.graphs.reading import AmbiguousTable, load, survey
from tests.reference import slow, soak

HEADINGS = ["alpha", "kappa", "left", "giver", "blau", "gelb", "lhs", "home", "away", "zone", "misc", "q"]
NAMES = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kim", "Lou", "Max", "Ned", "Oz", "Pat"]
NAMINGS = [str, lambda node: str(node + 1), lambda node: str(100 + 7 * node), "n{}".format, NAMES.__getitem__]
EXTRAS = {
    "small": lambda rng, row: rng.randint(1, 9),
    "large": lambda rng, row: rng.randint(1, 500),
    "real": lambda rng, row: round(rng.uniform(0.1, 9), 2),
    "count": lambda rng, row: row + 1,
    "index": lambda rng, row: row,
    "year": lambda rng, row: rng.randint(1990, 2020),
    "seconds": lambda rng, row: 1_600_000_000 + 97 * row,
    "ticks": lambda rng, row: 20 * (row // 2 + 1),
    "date": lambda rng, row: f"2020-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
    "kind": lambda rng, row: rng.choice(["red", "green", "blue"]),
    "code": lambda rng, row: f"e{row}",
}


def random_table(seed):
    """The text, its edges, and whether any column could be a weight."""
    rng = random.Random(seed)
    size, name = rng.randint(6, len(NAMES)), rng.choice(NAMINGS)
    graph = nx.random_labeled_tree(size, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(size, rng.randint(0, 2 * size), seed=seed).edges)
    edges = [(name(u), name(v)) for u, v in sorted(graph.edges)]
    if rng.random() < 0.5:
        edges = [edge[:: rng.choice([1, -1])] for edge in rng.sample(edges, len(edges))]
    kinds = rng.sample(list(EXTRAS), rng.randint(0, 3))
    columns = [
        *zip(*edges, strict=True),
        *([str(EXTRAS[kind](rng, row)) for row in range(len(edges))] for kind in kinds),
    ]
    rng.shuffle(columns)
    rows = [rng.sample(HEADINGS, len(columns)), *zip(*columns, strict=True)]
    text = "\n".join(map(rng.choice(",;\t ").join, rows))
    return text, set(map(frozenset, edges)), bool({"small", "large", "real"} & set(kinds))


def edges_of(document):
    return {frozenset((document.nodes[u], document.nodes[v])) for u, v, _ in document.arcs}


@pytest.mark.parametrize("tables", [[*range(60), 1999], slow(range(60, 200)), soak(range(200, 600))])
def test_random_graphs_come_back_or_are_asked_about(tables):
    asked = 0
    for seed in tables:
        text, edges, has_measure = random_table(seed)
        try:
            document = load(text.encode(), "table")
        except AmbiguousTable as question:
            asked += 1
            offered = [load(text.encode(), "table", table=reading.choice) for reading in question.readings]
            assert len(offered) > 1, seed
            continue
        assert edges_of(document) == edges and not document.loops, seed
        assert has_measure or not document.has_weights, seed
    assert asked < 0.4 * len(tables)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name,Node A,Node B,Length\nr1,1,2,5\nr2,2,3,6", "1>2:5 | 2>3:6"),
        ("source,tf,target\nKEGG,A,B\nKEGG,B,C\nGO,C,A", "A>B | B>C | C>A"),
        (
            "trip,start_stop,end_stop,start_time,end_time\n1,a,b,8:00,8:10\n2,b,c,8:10,8:30\n3,c,a,8:30,9:00",
            "a>b | b>c | c>a",
        ),
        ("t,i,j\n1,1,2\n1,2,3\n2,1,3", "1>2 | 1>3 | 2>3"),
        ("a b 2001\nb c 2005\nc a 1999", "a>b | b>c | c>a"),
        ("2001 2002\n2002 2003\n2003 2001", "2001>2002 | 2002>2003 | 2003>2001"),
        ("id,parent\n2,1\n3,1\n4,2", "2>1 | 3>1 | 4>2"),
        ("a b\nc d\ne f", "a>b | c>d | e>f"),
        ("1,2.0\n2,3.0", "1>2 | 2>3"),
        ('"from" "to" "weight"\n"9" "a" "b" 2\n"3" "b" "c" 4', "a>b:2 | b>c:4"),
        ("n3,n4,red\nn1,n2,blue\nn4,n5,red", "n1>n2 | n3>n4 | n4>n5"),
        ("source,target,weight\n0,1,1\n1,2,1\n1,0,0", "0>1 | 1>2"),
        (",V1,V2,V3\nAnn,0,1,0\nBo,0,0,1\nCy,1,0,0", "Ann>Bo | Bo>Cy | Cy>Ann"),
        (",a,b,c\n0,0,1,0\n1,0,0,1\n2,1,0,0", "a>b | b>c | c>a"),
        (",from_a,from_b,from_c\nto_a,0,2,0\nto_b,0,0,3\nto_c,4,0,0", "a>c:4 | b>a:2 | c>b:3"),
        (",A,B,C\nA,no,yes,no\nB,yes,no,yes\nC,no,yes,no", "A~B | B~C"),
        (",A,B,C\nA,x,2,0\nB,2,x,1\nC,0,1,x", "A~B:2 | B~C:1"),
        ("False,True,False\nTrue,False,True\nFalse,True,False", "1~2 | 2~3"),
        ("person,E1,E2,E3\nAnn,1,0,1\nBo,0,1,1", "Ann~E1 | Ann~E3 | Bo~E2 | Bo~E3"),
        ("0,1,2\nAnn,Bo,1\nBo,Cy,2", "Ann>Bo:1 | Bo>Cy:2"),
        ("next a b\nnow\na 0 1\nb 1 0", "a~b"),
        (",a,b,c\na,0,90,10\nb,100,0,0\nc,0,100,0", "a>b:0.9 | a>c:0.1 | b>a:1 | c>b:1"),
        ("from,to,percent\na,b,90\na,c,10\nb,a,100\nc,b,100", "a>b:0.9 | a>c:0.1 | b>a:1 | c>b:1"),
        ("from,to,km\na,b,50\na,c,50\nb,c,100", "a>b:50 | a>c:50 | b>c:100"),
        ("起点，终点\n甲，乙\n乙，丙\n丙，起点", "丙>起点 | 乙>丙 | 甲>乙 | 起点>终点"),
        ("source,target,weight\n甲，乙，2\n乙,丙，3", "乙>丙:3 | 甲>乙:2"),
        ("source,target\n甲，一,乙\n乙,丙", "乙>丙 | 甲，一>乙"),
        ("甲、一 乙\n乙 丙\n丙 丁", "丙>丁 | 乙>丙 | 甲、一>乙"),
        ("from,to,w\n(0, 0),(0, 1),2\n(0, 1),(1, 1),3", "(0, 0)>(0, 1):2 | (0, 1)>(1, 1):3"),
        ("(0,0);(0,1)\n(0,1);(1,1)", "(0,0)>(0,1) | (0,1)>(1,1)"),
        ("((0, 0), (0, 1))\n((0, 1), (1, 1))", "(0, 0)>(0, 1) | (0, 1)>(1, 1)"),
        ("(0, 0) -> (0, -1)\n(0, -1) -> (1, 1)", "(0, -1)>(1, 1) | (0, 0)>(0, -1)"),
        ("[0, 0, 1],[0, 1, 1]\n[0, 1, 1],[1, 1, 1]", "[0, 0, 1]>[0, 1, 1] | [0, 1, 1]>[1, 1, 1]"),
        ("a,b,from_x,from_y,to_x,to_y\np,q,0,0,0,1\nq,r,0,1,1,1\nr,p,1,1,0,0", "p>q | q>r | r>p"),
        ("a,#N/A\na,b\n#REF!,c\nb,c", "a>b | b>c"),
    ],
)
def test_a_clear_winner_is_read(read, text, expected):
    assert read.spell(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x1,y1,x2,y2\n0,0,0,1\n0,1,1,1\n1,1,1,0\n1,0,0,0\n1,1,2,2", "coordinates"),
        ("StartLat,StartLng,EndLat,EndLng,km\n5.5,1.2,5.5,1.3,4\n5.5,1.3,5.6,1.3,2\n5.6,1.3,5.5,1.2,7", "coordinates"),
        ("5.5 1.2 5.5 1.3\n5.5 1.3 5.6 1.3\n5.6 1.3 5.5 1.2\n5.6 1.3 5.7 1.4\n5.7 1.4 5.5 1.2", "coordinates"),
        ("r1,c1,r2,c2\n0,0,0,1\n0,1,1,1\n1,1,1,0\n1,0,0,0\n1,1,2,1", "coordinates"),
        ("1,(0, 0),(0, 1)\n2,(0, 1),(1, 1)\n3,(1, 1),(0, 0)", "brackets"),
    ],
)
def test_ends_that_span_several_cells_are_refused_by_cause(read, text, cause):
    assert cause in str(read.refusal(text))


def test_the_karate_club_as_r_writes_it(read):
    rows = nx.to_numpy_array(nx.karate_club_graph(), weight=None, dtype=int).tolist()
    lines = [",".join(map(str, [f'"{place}"', *row])) for place, row in enumerate(rows, 1)]
    document = read("\n".join(['"",' + ",".join(f'"V{place}"' for place in range(1, 35)), *lines]))
    assert (len(document.nodes), len(document.arcs)) == (34, 78)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Boss,Second in command\nAnn,Bo\nBo,Cy", "--columns 'Boss,Second in command' --header", (3, 2)),
        ("1 1 2\n2 1 3\n3 2 3\n4 3 4\n5 2 4\n6 1 4", "--columns 2,3", (4, 6)),
        ("0,1\nAnn,Bo\nBo,7\n7,Ann", "--columns 0,2 --header", (3, 3)),
        ("0 1 2 3 0\n1 2 3 0 2", "--layout sideways", (4, 5)),
        ("1 1 0\n0 1 1\n1 0 1\n0 0 1", "--layout two-mode", (7, 7)),
        ("0 3 1\n4 0 2\n1 5 0", "--layout matrix", (3, 3)),
        ("a\tb\t1,234", "--decimal ,", (2, 1)),
    ],
)
def test_the_command_refuses_with_flags_that_work(tmp_path, capsys, text, options, expected):
    (path := tmp_path / "table.txt").write_text(text, encoding="utf-8")
    assert main(["info", str(path)]) == 2
    assert f"{options} for " in capsys.readouterr().err
    assert main(["info", str(path), "--json", *shlex.split(options)]) == 0
    assert '"nodes": {}, "edges": {},'.format(*expected) in capsys.readouterr().out


def test_read_graph_is_refused_with_its_own_arguments(read):
    assert "columns=('Chef', 'Lehrling'), header=True for edges" in str(read.refusal("Chef,Lehrling\na,b\nb,c"))


def test_a_survey_gives_each_column_its_role():
    rows, readings = survey([("r.txt", b'"from" "to" "weight"\n"9" "a" "b" 2\n"3" "b" "c" 4')])
    assert rows[:2] == [["", "from", "to", "weight"], ["9", "a", "b", "2"]]
    assert readings[0].roles == {1: "From", 2: "To", 3: "Weight"}
