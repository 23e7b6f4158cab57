"""Markov chains: known by their sums, however they are written, and walked as chains unasked."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

import sinkopt
from sinkopt.cli import main
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.graphs.examples import example_document
from sinkopt.saved.workspace import Workspace, from_file
from sinkopt.settings import Settings
from sinkopt.study import Study

FAULTS = Path(__file__).parents[1] / "data" / "faults"
WEATHER = np.array([[0.9, 0.1], [0.5, 0.5]])


def saved(write, *arguments, **arrays):
    buffer = io.BytesIO()
    write(buffer, *arguments, **arrays)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "0.9,0.1\n0.5,0.5",
        "0,9;0,1\n0,5;0,5",
        "0,9 0,1\n0,5 0,5",
        "9/10 1/10\n½ ½",
        "90% 10%\n50% 50%",
        "0.9 0.5\n0.1 0.5",
        "sun,rain\n0.9,0.1\n0.5,0.5",
        ",a,b\na,90,10\nb,50,50",
        '"","V1","V2"\n"1",0.9,0.1\n"2",0.5,0.5',
        ",To A,To B\nFrom A,.9,.1\nFrom B,.5,.5",
        "s s 0.9\ns r 0.1\nr s 0.5\nr r 0.5",
        "from,to,count,p\ns,s,9,0.9\ns,r,1,0.1\nr,s,2,0.5\nr,r,2,0.5",
        str(WEATHER),
        repr(WEATHER),
        str(WEATHER.tolist()),
        "P = np.array([[9/10, 1/10], [1/2, 1/2]])",
        "P = [0.9 0.1; 0.5 0.5];",
        "P =\n\n  Column 1\n\n    0.9000\n    0.5000\n\n  Column 2\n\n    0.1000\n    0.5000\n",
        "> P\n     [,1] [,2]\n[1,]  0.9  0.1\n[2,]  0.5  0.5",
        "     [,1]\n[1,]  0.9\n[2,]  0.5\n     [,2]\n[1,]  0.1\n[2,]  0.5",
        pytest.param(saved(np.save, WEATHER), id="npy"),
        pytest.param(saved(np.savez_compressed, P=WEATHER, start=WEATHER[0]), id="npz"),
        *(
            pytest.param(saved(sparse.save_npz, sparse.coo_array(WEATHER).asformat(kind)), id=kind)
            for kind in ("csr", "csc", "coo", "dia", "bsr")
        ),
    ],
)
def test_one_chain_in_many_notations(read, content):
    document = read(content)
    steps = np.zeros((2, 2))
    for tail, head, weight in (*document.arcs, *document.loop_arcs):
        steps[tail, head] = weight
    assert document.is_chain and steps == pytest.approx(WEATHER)


@pytest.mark.parametrize("text", ["a b 0.5\na c 0.5\nb c 1", "a b 1\nb a 1", ",a,b\na,0.9,0.2\nb,0.5,0.5"])
def test_other_weights_are_no_chain(read, text):
    assert not read(text).is_chain


def test_a_slip_in_one_row_is_named(read):
    notices = Study(read(",a,b\na,0.9,0.2\nb,0.5,0.5")).notices()
    assert "The weights out of a sum to 1.1, so this is no Markov chain." in notices


def test_an_undirected_graph_is_not_taken_for_a_chain_with_a_slip(read):
    papers = "graph { a -- b [weight=0.5]; a -- c [weight=0.5]; b -- c [weight=0.5]; c -- d [weight=1] }"
    assert [notice.kind for notice in Study(read(papers)).notices()] == ["unused-weights"]


def test_arrays_that_are_refused(read):
    assert "pickled" in str(read.refusal(saved(np.save, np.array([[{}]]))))
    assert "cut short" in str(read.refusal(saved(np.save, WEATHER)[:-8]))
    assert "shape (2, 2, 2)" in str(read.refusal(saved(np.save, np.ones((2, 2, 2)))))
    assert "25,000" in str(read.refusal(saved(sparse.save_npz, sparse.coo_array((10**9, 10**9)))))
    assert "“...”" in str(read.refusal(str(np.eye(40))))
    assert read.spell(saved(np.save, np.array([[0, 1], [1, 2], [2, 3]]))) == "0>1 | 1>2 | 2>3"


@pytest.mark.parametrize(
    ("file", "sink", "cost"),
    [
        ("chain-diagonal-dropped-a.csv", "snow", 30),
        ("chain-bare-small-matrix-as-edges-a.csv", "2", 7.25),
        ("chain-by-column-a.csv", "x", 5.909091),
        ("chain-absorbing-a.csv", "exit", 5.689655),
        ("chain-tiny-probability-a.csv", "mid", 2.3),
    ],
)
def test_the_command_walks_a_chain_unasked_and_says_so(capsys, file, sink, cost):
    assert main(["solve", str(FAULTS / file), "-k", "1", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["sinks"], answer["cost"]) == ([sink], pytest.approx(cost))
    assert sum("Markov chain" in notice for notice in answer["notices"]) == 1


def test_flags_walk_it_as_a_plain_graph(capsys):
    file = str(FAULTS / "chain-diagonal-dropped-a.csv")
    assert main(["solve", file, "-k", "1", "--json", "--no-weighted", "--no-directed"]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == pytest.approx(9)


def test_a_negligible_probability_is_refused_only_as_the_one_way_on():
    with pytest.raises(sinkopt.SinkoptError, match="too wide a range"):
        sinkopt.solve(np.array([[1, 1e-20], [1e-20, 1]]), 1)


def test_a_sink_is_offered_in_each_closed_class():
    chain = np.array([[0, 0.5, 0, 0.5], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
    with pytest.raises(sinkopt.SinkoptError, match=r"closed class \{1, 2\}") as caught:
        sinkopt.solve(chain, 2)
    assert sinkopt.solve(chain, 2, **caught.value.fixes[0].changes).cost == pytest.approx(2)


def test_the_textbook_chain_is_drawn_and_saved_with_its_loops():
    document, settings = example_document("Land of Oz"), Settings.of_example("Land of Oz")
    assert Study(document, settings.weighted, settings.directed).solve(settings).cost == pytest.approx(6)
    for directed, loops in (True, 2), (False, 0):
        edges = drawing(document, directed, weighted=True)["network"]["edges"]
        assert sum(edge["from"] == edge["to"] for edge in edges) == loops
    again = from_file(Workspace(document, settings).file().encode()).document
    assert again.is_chain and again.loops == document.loops
