"""Edge lists, CSV, matrices and workbooks, as people save and type them."""

import io
import math

import openpyxl
import pytest

from sinkopt.graphs.reading import AmbiguousTable, preview

PATH = "a>b | b>c"
WEIGHTED = "a>b:1.5 | b>c:2"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b\nb c", PATH),
        ("a b\r\nb c\r\n\r\n", PATH),
        ("a b\rb c\r", PATH),
        ("a\tb\nb c\n", PATH),
        ("a b # note\n# more\n% more\nb c", PATH),
        ("a -> b\nb -> c", PATH),
        ("a-b\nb-c", "a~b | b~c"),
        ("(a, b)\n(b, c)", PATH),
        ("[('a', 'b'), ('b', 'c')]", PATH),
        ("```\na,b\nb,c\n```", PATH),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |", PATH),
        (",source,target\n0,a,b\n1,b,c", PATH),
        (",0,1\n0,a,b\n1,b,c", PATH),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', PATH),
        ("Id,Name,Boss\n1,a,b\n2,b,c", PATH),
        ("person,friend\na,b\nb,c", PATH),
        ("Airport 1,Airport 2\na,b\nb,c", PATH),
        ("a pp b\nb pd c", PATH),
        ("a b 1200000000\nb c 1200000005", PATH),
        ("a b 1.5\nb c 2", WEIGHTED),
        ("a b 1,5\nb c 2", WEIGHTED),
        ("1.5 a b\n2 b c", WEIGHTED),
        ("a b {'colour': 'red', 'weight': 1.5}\nb c {'weight': np.float64(2.0)}", WEIGHTED),
        ("sep=;\nVon;Nach;Gewicht\na;b;1,5\nb;c;2", WEIGHTED),
        ("Our survey, 2020\n\n WEIGHT ,Note,Target Node,source_id\n1.5,x,b,a\n,,,\n2,,c,b,\n", WEIGHTED),
        ("# source, target, weight\na,b,1.5\nb,c,2", WEIGHTED),
        ("source,target,weight\n,,(kg)\na,b,1.5\nsource,target,weight\nb,c,2\nTotal,,3.5", WEIGHTED),
        ("year,who,whom,letters\n1990,a,b,1.5\n1991,b,c,2", WEIGHTED),
        ('source,target,weight\na,b,"1,250.5"', "a>b:1250.5"),
        ("source;target;weight\na;b;1.250,5\nb;c;1\u00a0000", "a>b:1250.5 | b>c:1000"),
        ("Source,Target,Type\na,b,Undirected\nc,b,undirected", "a~b | b~c"),
        ("NA None\nNone 007\n007 7", "007>7 | NA>None | None>007"),
        ("New York,Boston\nBoston , Los Angeles", "Boston>Los Angeles | New York>Boston"),
        ('"New York" "Smith, J" 2', "New York>Smith, J:2"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0)>(0, 1) | (0, 1)>(1, 1)"),
        ("#a,#b\n#b,C#", "#a>#b | #b>C#"),
        ("source,target\n#a,b\n# note\n%c,b", "#a>b | %c>b"),
        ("Zoe\u0308 a\nb Zo\u00eb", "Zoë>a | b>Zoë"),
        ("u v\nv w", "u>v | v>w"),
        ("node1 node2\nnode3 node4", "node1>node2 | node3>node4"),
        ("1 0", "1>0"),
        ("1 2 5\n2 3 1\n3 1 2", "1>2:5 | 2>3:1 | 3>1:2"),
        ("# Undirected graph\n1 2\n3 2", "1~2 | 2~3"),
    ],
)
def test_edge_lists(read, text, expected):
    assert read.spell(text) == expected


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        ("https://example.org/a\n# c\n1 2\n2 3", "1>2 | 2>3", "Skipped 1 line"),
        ("My nice graph\na b\nb c", PATH, "Skipped 1 line"),
        ("3\n0 1\n1 2\n-1", "0>1 | 1>2", "end mark"),
        ("4 2\n1 2 5\n2 3 6", "1>2:5 | 2>3:6 | 4", "implies 1 more node"),
        ("3 3\n1 2\n2 3\n3 1", "1>2 | 2>3 | 3>1", "size of the graph"),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3", "1~2 | 2~3", "declares 3 edges but lists 2"),
        ("% bip unweighted\n1 1\n1 2", "L1~R1 | L1~R2", "separate nodes"),
        ("userId,movieId,rating\n1,1,5", "user 1>movie 1:5", "separate nodes"),
        ("a b 1\na b 2\na b", "a>b:4", "their weights add"),
        ("a b\na b", "a>b", "Merged 1 repeated edge"),
        ("a b 2\nb a 2", "a~b:2", "both directions"),
        ("a b 2\nb a 3", "a>b:2 | b>a:3", "column 3"),
        ("a b -1\nb c 2", "a>b:-1 | b>c:2", "negative"),
        ("a b\nb c\nz", PATH + " | z", "“z” on line 3"),
        ("Bob a\nbob a", "Bob>a | bob>a", "look alike"),
        ("source,target,km,fare\na,b,1,2", "a>b", "none was taken"),
        ("source,target,weight\na,b,n/a\nb,c,2", "a>b | b>c:2", "“n/a” on line 2"),
        ("1 2 3 4\n2 3\n3 4\n4", "1>2 | 1>3 | 1>4 | 2>3 | 3>4", "neighbours"),
        ("a: b, c\nb: c", "a>b | a>c | b>c", "neighbours"),
        (",x,y,z\na,1,0,1\nb,0,1,0", "a~x | a~z | b~y", "separate nodes"),
        (",,a\n,0,2\na,2,0", "(unnamed)~a:2", "empty"),
        (",a,a\na,0,2\na,2,0", "a~a (2):2", "kept apart"),
    ],
)
def test_changes_are_notices(read, text, expected, notice):
    assert read.spell(text) == expected
    assert notice in read.notices(text)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0",
        "Distances\n\nname;a;b;c\nc;;2;\na;-;1,5;\nb;1,5;-;2",
        "  a b c\na 0 1.5 0\nb 1.5 0 2\nc 0 2 0",
        "a,b,c\n0,1.5,0\n1.5,0,2\n0,2,0",
        "a,0,1.5,0\nb,1.5,0,2\nc,0,2,0",
        ",A,B,C\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0",
        ",a,b,c,Total\na,0,1.5,0,1.5\nb,1.5,0,2,3.5\nc,0,2,0,2\nTotal,1.5,3.5,2,7",
    ],
)
def test_named_matrices(read, text):
    assert read.spell(text) == "a~b:1.5 | b~c:2"


@pytest.mark.parametrize("names", [("v1", "v2", "v3"), ("u", "v", "w"), ("source", "a", "target")])
def test_matrix_nodes_named_like_edge_columns(read, names):
    a, b, c = names
    document = read(f",{a},{b},{c}\n{a},0,2,0\n{b},0,0,3\n{c},0,0,0")
    assert (document.nodes, document.arcs) == (names, ((0, 1, 2), (1, 2, 3)))


def test_bare_matrices(read):
    assert read.spell("0 1 0\n1 0 1\n0 1 0") == "1~2 | 2~3"
    assert read.spell("0,1,2\n0,1,0\n1,0,1\n0,1,0") == "0~1 | 1~2"
    assert read.spell("0 2 0 0\n0 0 3 0\n0 0 0 0\n0 0 0 0") == "1>2:2 | 2>3:3 | 4"


def test_what_lies_past_the_sample_is_still_read(read):
    many = "".join(f"n{i} n{i + 1}\n" for i in range(400))
    assert read(many + "x y 2.5").arcs[-1][2] == 2.5
    assert "Line 401" in str(read.refusal(many + "New York Boston"))
    ring = "\n".join(" ".join("1" if j == (i + 1) % 320 else "0" for j in range(320)) for i in range(320))
    assert len(read(ring).arcs) == 320
    assert "319 rows" in str(read.refusal(ring.rpartition("\n")[0]))


def test_a_weight_that_is_no_number_does_not_stop_an_unweighted_use(read):
    document = read("source,target,weight\na,b,1\nb,c,about 3")
    assert math.isnan(document.arcs[1][2])
    assert "“about 3” on line 3" in document.notices[0]


@pytest.mark.parametrize(
    ("text", "choice", "expected"),
    [
        ("4 3\n1 2\n2 3\n3 4", {"header": True}, "1>2 | 2>3 | 3>4"),
        ("4 3\n1 2\n2 3\n3 4", {"header": False}, "1>2 | 2>3 | 3>4 | 4>3"),
        ("0 1 2\n1 0 4\n2 3 0", {"layout": "edges"}, "0>1:2 | 1>0:4 | 2 | 3"),
        ("0 1 2\n1 0 4\n2 3 0", {"layout": "matrix", "weight": False}, "1~2 | 1~3 | 2~3"),
        ("a\tb\t1,234", {"decimal": ","}, "a>b:1.234"),
        ("a\tb\t1,234", {"decimal": "."}, "a>b:1234"),
        ("1 2 3\n2 3\n3", {"layout": "lists"}, "1>2 | 1>3 | 2>3"),
        ("a b c\nd e f", {"source": 3, "target": "1"}, "c>a | f>d"),
        ("Chef,Lehrling\na,b\nb,c", {"source": "chef", "target": "LEHRLING"}, PATH),
        ("Chef,Lehrling\na,b\nb,c", {"header": False}, "Chef>Lehrling | " + PATH),
    ],
)
def test_a_choice_settles_an_ambiguous_table(read, text, choice, expected):
    assert isinstance(read.refusal(text), AmbiguousTable)
    assert preview(text.encode(), "pasted")
    assert read.spell(text, **choice) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no nodes"),
        ("# only a comment\n", "no nodes"),
        ("source,target\n", "no rows"),
        ("Al\nBo\n", "single cell"),
        ("a,b 2\nb,c 3", "mix separators"),
        ("SUID,interaction,name\n1,pp,a (pp) b", "Cytoscape"),
        ("a b\nNew York b", "Line 2: “New York b”"),
        ("source,target,weight\na,b,1,5\nb,c,2", "Line 2"),
        ("a,b,1,5\nb,c,2", "two numbers"),
        ("source,target\na,b\n,c", "Line 3: “c” has no source"),
        ('source,target\n"a,b\nc,d', "never closed"),
        ("1-2, 2-3, 3-1", "more than one edge"),
        (",a,b,c\na,0,1,0\nb,1,0,1", "3 columns but 2 rows"),
        (",a,b,c\na,0,1,0\nb,1,0,x\nc,0,1,0", "Line 3: “x” is not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", "“d” has no column"),
        ("c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c", "row names in the last column"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1", "not square"),
    ],
)
def test_refusals_name_their_cause(read, text, cause):
    assert cause in str(read.refusal(text))


def test_an_unknown_column_lists_the_known_ones(read):
    assert "“from”, “to”" in str(read.refusal("from,to\na,b", source="who", target="to"))


def test_preview():
    assert preview(b"Title\n\nfrom;to;w\na;b\n", "x.csv") == [["from", "to", "w"], ["a", "b", ""]]
    assert preview(b"graph { a -- b }", "x.csv") is None


def workbook(sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        sheet["A3"].number_format = "000"
    book.save(buffer)
    return buffer.getvalue()


def test_workbook_sheets_and_cells(read):
    edges = [["source", "target", "weight"], ["a", 1.0, 1.5], [7, "a", "=1+1"]]
    data = workbook({"Nodes": [["id", "label"], [1, "x"]], "Edges": edges, "More": [["p", "q"]]})
    assert read.spell(data) == "007>a | a>1:1.5"
    assert "Only the sheet “Edges”" in read.notices(data)
    assert "no saved result" in read.notices(data)
    assert read.spell(data, sheet="more") == "p>q"


def test_workbook_matrix_away_from_the_corner(read):
    rows = [["Title"], [], [None, None, "a", "b"], [None, "a", 0, 2], [None, "b", 3, 0]]
    assert read.spell(workbook({"M": rows})) == "a>b:2 | b>a:3"


def test_workbook_numbers_beside_text_with_decimal_commas(read):
    rows = [["from", "to", "weight"], ["a", "b", 1.234], ["b", "c", "2,5"]]
    assert read.spell(workbook({"E": rows})) == "a>b:1.234 | b>c:2.5"


def test_a_point_that_could_mark_thousands_is_a_notice(read):
    assert read.spell("from;to;weight\na;b;1.250") == "a>b:1.25"
    assert "“1.250” was read as a decimal point" in read.notices("from;to;weight\na;b;1.250")


@pytest.mark.parametrize(
    ("name", "twin"),
    [
        ("Dina", "DINA"),
        ("Dina", "Dina."),
        ("Dina", "Ｄｉｎａ"),
        ("Bo Li", "Bo\xa0Li"),
        ("Bo Li", "Bo  Li"),
        ("1", "1.0"),
    ],
)
def test_names_that_look_alike_stay_apart_with_a_notice(read, name, twin):
    text = f"source,target\n{name},b\nb,c\nc,{twin}\n"
    assert read(text).nodes == (name, "b", "c", twin)
    assert f"kept as separate nodes: “{name}” and " in read.notices(text)
    assert "separate nodes" not in read.notices(text.replace(f"c,{twin}", f"c,{name}0"))


def test_minus_one_ends_a_list_only_on_its_last_line(read):
    assert read.spell("0 1\n1 2\n-1\n2 3", layout="edges") == "0>1 | 1>2 | 2>3 | -1"


def test_a_count_of_edges_implies_no_nodes(read):
    text = "4\n1 2\n2 3\n1 3\n3 2"
    assert len(read(text).nodes) == 3 and "the size of the graph" in read.notices(text)


def test_a_multiline_adjacency_list_is_refused(read):
    assert "multiline adjacency lists" in str(read.refusal("a 1\nb {}\nb 0", layout="lists"))


def test_an_empty_workbook_is_refused(read):
    buffer = io.BytesIO()
    openpyxl.Workbook().save(buffer)
    assert "The workbook is empty" in str(read.refusal(buffer.getvalue(), "g.xlsx"))
