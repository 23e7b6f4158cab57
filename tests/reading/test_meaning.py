"""What the numbers mean is decided alike for a file, a paste, an array and a DataFrame."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import sinkopt
from sinkopt.cli import main
from sinkopt.graphs import writing
from sinkopt.graphs.reading import AmbiguousTable, load_files
from tests.reference import seeds

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def least_cost(counts, kept=()):
    """The best one sink beside the kept ones, from H = 1 + P H."""
    steps = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-300)
    costs = []
    for sink in set(range(len(steps))) - set(kept):
        rest = [state for state in range(len(steps)) if state not in (sink, *kept)]
        costs.append(np.linalg.solve(np.eye(len(rest)) - steps[np.ix_(rest, rest)], np.ones(len(rest))).sum())
    return min(costs)


def random_counts(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(4, 8)
    counts = rng.integers(0, 9, (size, size)) + np.diag(rng.integers(5, 60, size)) + np.roll(np.eye(size), 1, 1)
    return pd.DataFrame(counts.astype(int), *[list("pqrstuv"[:size])] * 2)


def with_margins(frame, name):
    frame = frame.assign(**{name: frame.sum(axis=1)})
    return pd.concat([frame, frame.sum().to_frame(name).T])


def shares(frame):
    return frame.div(frame.sum(axis=1), axis=0)


FORMS = {
    "counts": lambda counts: counts,
    "probabilities": shares,
    "percentages": lambda counts: 100 * shares(counts),
    "by column": lambda counts: shares(counts).T,
    "a few points out": lambda counts: shares(counts).mul(np.linspace(0.96, 1.04, len(counts)), axis=0),
    "All": lambda counts: with_margins(counts, "All"),
    "totals by another name": lambda counts: with_margins(counts, "Gesamt"),
    "an All row": lambda counts: shares(with_margins(counts, "All").drop(columns="All")),
    "remarks": lambda counts: shares(counts).assign(Remarks="seen"),
    "remarks first": lambda counts: counts.assign(Note="a guess")[["Note", *counts]],
    "blank remarks": lambda counts: shares(counts).assign(Remarks=np.nan),
    "a statistic": lambda counts: counts.assign(**{"Stay %": 71}),
    "gaps": lambda counts: counts.where(counts > 0),
    "states as 1 and 1.0": lambda counts: counts.set_axis(range(1, len(counts) + 1)).set_axis(
        np.arange(1.0, len(counts) + 1), axis=1
    ),
    "sample sizes": lambda counts: shares(counts).assign(n=counts.sum(axis=1)),
}


@pytest.fixture
def command(tmp_path, capsys):
    """F from the exact search on a text, or else the refusal."""

    def run(text, *flags, k=1):
        (path := tmp_path / "data").write_text(text, encoding="utf-8")
        code = main(["solve", str(path), "-k", str(k), "--method", "exact", "--json", *flags])
        out, err = capsys.readouterr()
        return json.loads(out)["cost"] if code == 0 else err

    return run


@pytest.mark.parametrize("seed", seeds(1, 30, 2))
@pytest.mark.parametrize("form", FORMS)
def test_one_chain_gives_one_answer_however_it_comes(command, form, seed):
    counts = random_counts(seed)
    frame = FORMS[form](counts)
    graph = sinkopt.read_graph(io.StringIO(frame.to_csv()), directed=True)
    found = [command(frame.to_csv()), *(sinkopt.solve(x, 1, "exact", weight="weight").cost for x in (frame, graph))]
    if frame.shape == counts.shape and form not in ("gaps", "states as 1 and 1.0"):
        found += [sinkopt.solve(x, 1, "exact").cost for x in (frame.to_numpy(), frame.to_numpy().tolist())]
        rows = frame.to_numpy().tolist()
        texts = [frame.to_json(orient="split", double_precision=15), str(rows)]
        texts.append(
            json.dumps({"model": {"name": "x", "Zustände": list(frame), "P": rows, "start": [1] + [0] * len(rows[1:])}})
        )
        found += map(command, texts)
    assert found == pytest.approx([least_cost(counts.to_numpy())] * len(found))


@pytest.mark.parametrize("seed", seeds(1, 30, 2))
@pytest.mark.parametrize("form", [lambda counts: counts, shares, lambda counts: with_margins(counts, "All")])
def test_a_missing_row_or_column_is_zeros(command, form, seed):
    counts = random_counts(seed)
    start, end = counts.index[[0, -1]]
    counts[start] = 0
    counts.loc[end] = 0
    frame = form(counts.drop(index=end, columns=start))
    least = least_cost(counts.to_numpy(), kept=[len(counts) - 1])
    assert [command(frame.to_csv(), k=2), sinkopt.solve(frame, 2, "exact", keep=[end]).cost] == pytest.approx(
        [least] * 2
    )


@pytest.mark.parametrize("by_column", [False, True])
def test_rates_are_named_and_their_jump_chain_is_offered(command, by_column):
    jumps = random_counts(0).to_numpy() / 4
    np.fill_diagonal(jumps, 0)
    rates = jumps - np.diag(jumps.sum(axis=1))
    rates = rates.T if by_column else rates
    text = pd.DataFrame(rates).to_csv(index=False, header=False)
    assert "rates" in command(text) and "--chain to walk its jump chain" in command(text)
    with pytest.raises(sinkopt.SinkoptError, match="matrix of rates") as refusal:
        sinkopt.solve(rates, 1)
    found = [command(text, "--chain"), sinkopt.solve(rates, 1, "exact", **refusal.value.fixes[0].changes).cost]
    assert found == pytest.approx([least_cost(jumps)] * 2)


@pytest.mark.parametrize(
    "rows",
    [
        [[0, 12, 30], [7, 0, 2], [41, 5, 0]],
        [[0.5, 0.3, 0.3], [0.2, 0.2, 0.6], [0.1, 0.1, 0.8]],
        [[0.5, 0.2, 0.1], [0.2, 0.2, 0.3], [0.1, 0.1, 0.4]],
        [[50.5, 29.5, 30], [20, 20, 60], [10, 10, 80]],
    ],
)
def test_what_may_be_a_chain_is_asked_about(command, rows):
    text = pd.DataFrame(rows, list("abc"), list("abc")).to_csv()
    assert "Choose --chain to walk it as a Markov chain" in command(text)
    found = [command(text, "--chain"), sinkopt.solve(rows, 1, "exact").cost, command(text, "--no-chain")]
    assert found == pytest.approx([least_cost(np.array(rows))] * 2 + [4])


def test_counts_in_a_list_are_asked_about_and_chain_turns_on_all_three(command):
    text = "from,to,n\na,a,7\na,b,2\nb,a,3\nb,b,18\nb,c,6\nc,a,5"
    assert "--chain" in command(text)
    assert command(text, "--chain") == pytest.approx(least_cost(np.array([[7, 2, 0], [3, 18, 6], [5, 0, 0]])))
    assert command("a a\na b\nb c\nc a", "--chain") == pytest.approx(3)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,9,4,7\nb,4,8,5\nc,7,5,9",
        ",a,b,c\na,0,14,27\nb,0,0,35\nc,0,0,0",
        ",a,b,c\na,1,0.4,0.7\nb,0.4,1,0.5\nc,0.7,0.5,1",
        ",a,b,c\na,2,-1,-1\nb,-1,2,-1\nc,-1,-1,2",
        "a b 12\nb a 7\nb c 30\nc a 4\na a 5",
    ],
)
def test_strengths_are_still_walked_as_a_plain_graph(command, text):
    assert command(text) == pytest.approx(4)


@pytest.mark.parametrize("cell", ["n/a", "inf", ""])
def test_a_spoilt_cell_hides_neither_the_margins_nor_the_counts(read, cell):
    document = read(f",a,b,c,All\na,9,{cell},2,15\nb,2,7,1,10\nc,1,3,8,12\nAll,12,14,11,37")
    assert document.nodes == ("a", "b", "c") and document.is_chain and len(document.arcs) == 5


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("7 2 1 0\n3 18 6 3\n0 5 40 5\n6 0 4 10", [[7, 2, 1, 0], [3, 18, 6, 3], [0, 5, 40, 5], [6, 0, 4, 10]]),
        ("0.5 0.52\n0.3 0.7", [[0.5, 0.52], [0.3, 0.7]]),
        ('{"states": ["a", "b"], "transitions": {"a": {"a": 7, "b": 3}, "b": {"a": 4, "b": 6}}}', [[7, 3], [4, 6]]),
    ],
)
def test_a_matrix_with_no_names_is_known_by_its_numbers(command, text, rows):
    assert command(text) == pytest.approx(least_cost(np.array(rows)))


@pytest.mark.parametrize(
    "text",
    [
        "Rating,Issuers,AA,A,D\nAA,340,90,9,1\nA,800,10,86,4",
        "Rating,AA,A,D\nAA,0.9,0.1,0.02\nA,0.14,0.86,0.03",
        "Rating,AA,A,D\nAA,90,7,30\nA,14,90,12",
    ],
)
def test_only_the_columns_that_spoil_the_sums_are_skipped(read, text):
    document = read(text)
    assert document.is_chain and document.nodes == ("AA", "A", "D")


@pytest.mark.parametrize("column", ["is_family,1,0,1,1,0", "stops,0,0,2,0,0"])
def test_zeros_that_may_only_be_a_trait_of_the_edges_are_asked_about(command, column):
    pairs = ["from,to", "a,b", "b,c", "c,d", "d,e", "e,a"]
    text = "\n".join(map(",".join, zip(pairs, column.split(","), strict=True)))
    assert "--columns from,to,none for an edge on every row" in command(text)
    assert command(text, "--columns", "from,to,none") == pytest.approx(20)
    assert "A weight of 0 is no edge" in command(text, "--columns", "1,2,3")


def test_a_start_and_an_end_are_filled_in_beside_a_single_state(read):
    assert read.spell("from,A,Done\nStart,0.6,0.4\nA,0.5,0.5") == "A>Done:0.5 | Start>A:0.6 | Start>Done:0.4"


def test_a_node_may_be_called_all(read):
    assert read.spell(",a,b,All\na,0,1,1\nb,1,0,0\nAll,1,0,0") == "All~a | a~b"


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,1", "cut short"),
        (",a,b,c,age\na,0,1,0,31\nb,1,0,1,44\nc,0,1,0,27", "symmetric but for age"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", "“d” has no column, and the column “c” has no row"),
        (",a,b,Visitors\na,5,2,310\nb,1,7,255", "“Visitors” has no row, and is unlike"),
        (",1,2,3\n1,5,0,3\n2,1,4,0\n3,0,2,2\n4,5,1,0", "may number different things"),
    ],
)
def test_a_matrix_is_not_filled_in_where_it_may_be_something_else(read, text, doubt):
    question = read.refusal(text)
    assert doubt in str(question) and len(read(text, layout="matrix").nodes) > 2
    with pytest.raises(sinkopt.SinkoptError, match=doubt):
        sinkopt.solve(pd.read_csv(io.StringIO(text), index_col=0), 1)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1,0\nb,1,0,1\nLONG,0,1,0",
        ",a,b,c,LONG\na,0,1,0,31\nb,1,0,1,44\nc,0,1,0,27",
        ",a,b,LONG\na,5,2,310\nb,1,7,255",
    ],
)
def test_a_question_about_a_matrix_quotes_only_the_start_of_a_long_name(read, text):
    question = str(read.refusal(text.replace("LONG", "x" * 900)))
    assert "x" * 40 + "…" in question and len(question) < 400


def survey(yes, no, header="ego,alter,friend"):
    pairs = [(u, v) for u in "abcd" for v in "abcd" if u != v]
    return "\n".join([header, *(f"{u},{v},{yes if abs(ord(u) - ord(v)) == 1 else no}" for u, v in pairs)])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (survey(1, 0), "a~b | b~c | c~d"),
        (survey(1, 0, ""), "a~b | b~c | c~d"),
        (survey("yes", "no"), "a~b | b~c | c~d"),
        (survey("x", ""), "a~b | b~c | c~d"),
        ("from,to,trips\na,b,3\nb,c,0", "a>b:3 | c"),
        ("graph [ edge [source 1 target 2 value 0] edge [source 2 target 3 value 2] ]", "2~3:2 | 1"),
        ("from,to,distance\na,b,3\nb,c,0", "a>b:3 | b>c:0"),
        ("from,to,Length (km)\na,b,3\nb,c,0", "a>b:3 | b>c:0"),
        ('[{"source": "a", "target": "b", "cost": 0}, {"source": "b", "target": "c", "cost": 2}]', "a>b:0 | b>c:2"),
        ("graph { a -- b [weight=0]; b -- c [weight=2] }", "a~b:0 | b~c:2"),
        ("from,to,oneway\na,b,1\nb,c,0", "a>b | b>c"),
        ("a b 0\nb c 0", "a>b:0 | b>c:0"),
    ],
)
def test_a_tie_of_zero_is_no_edge_and_a_distance_of_zero_is_one(read, text, expected):
    assert read.spell(text) == expected


@pytest.mark.parametrize("write", [writing.edge_list, writing.graphml])
def test_a_download_keeps_its_edges_of_weight_zero(read, write):
    assert read.spell(write(read("from,to,km\na,b,3\nb,c,0"), directed=True)) == "a>b:3 | b>c:0"


def test_a_survey_is_asked_about_whatever_its_column_is_called(read):
    question = read.refusal(survey(1, 0, "i,j,y"))
    assert [len(read(survey(1, 0, "i,j,y"), **vars(one.choice)).arcs) for one in question.readings] == [3, 6]


def test_a_survey_with_two_answers_asks_which_gives_the_edges(read):
    question = read.refusal(survey("1,5", "0,7", "ego,alter,knows,age"))
    sizes = [
        len(read(survey("1,5", "0,7", "ego,alter,knows,age"), **vars(one.choice)).arcs) for one in question.readings
    ]
    assert sizes == [3, 6, 6]


@pytest.mark.parametrize(
    "header",
    ["line,time", "route,minutes", "count,distance", "distance,passengers", "lanes,speed", "weight_a,weight_b"],
)
def test_two_candidates_for_the_weight_are_asked_about_once_weights_are_used(command, header):
    text = f"from,to,{header}\na,b,9,4\nb,c,9,1\nc,a,1,2\nc,d,7,3"
    second = f"--columns from,to,{header.partition(',')[2]}"
    assert command(text) == pytest.approx(5) and second in command(text, "--weighted")
    graph = nx.Graph([("a", "b", {"w": 4}), ("b", "c", {"w": 1}), ("c", "a", {"w": 2}), ("c", "d", {"w": 3})])
    assert command(text, "--weighted", *second.split()) == pytest.approx(sinkopt.solve(graph, 1, weight="w").cost)
    assert command(text, "--weighted", "--columns", "from,to,none") == pytest.approx(5)


def test_python_does_not_walk_with_a_weight_that_was_never_chosen():
    text = "from,to,line,time\na,b,9,4\nb,c,9,1\nc,a,1,2"
    with pytest.raises(sinkopt.SinkoptError, match="“time”, “line” could be the weight"):
        sinkopt.solve(sinkopt.read_graph(io.StringIO(text)), 1, weight="weight")
    with pytest.raises(AmbiguousTable, match="“lanes”, “speed” could be the weight"):
        load_files([("g", b'[{"source": "a", "target": "b", "lanes": 1, "speed": 2}]')], weighted=True)
