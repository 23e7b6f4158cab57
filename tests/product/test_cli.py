import json
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from sinkopt.cli import main
from sinkopt.graphs.formats.common import limits
from sinkopt.walk.factor import forecast
from tests.files import content_of, scenes_in
from tests.reference import slow

HUBS = "1 2\n1 3\n1 4\n4 5\n5 6\n5 7\n"
FAULTS = Path(__file__).parents[1] / "data" / "faults"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(line, text=HUBS):
        (tmp_path / "g.txt").write_text(text, encoding="utf-8")
        return main(line.split()), *capsys.readouterr()

    return command


def test_only_the_commands_that_draw_keep_to_the_smaller_limits(run, monkeypatch):
    monkeypatch.setattr(limits, "DRAWN", limits.DRAWN._replace(nodes=5))
    for line in "info g.txt", "solve g.txt -k 2 -o out.csv", "solve g.txt -k 2 -o out.graphml":
        assert run(line)[0] == 0
    for line in "report g.txt -k 2 -o out.html", "app g.txt --no-browser":
        code, _, error = run(line)
        assert code == 2 and "the limit is 5 for a graph that is drawn. Use the command “sinkopt solve" in error


def test_long_work_is_a_note(run, monkeypatch):
    monkeypatch.setattr(forecast, "LONG_SECONDS", 1e-12)
    code, out, error = run("solve g.txt -k 2")
    assert code == 0 and "1, 5" in out
    assert error.startswith("note: This graph's factorisation") and error.split("\n")[0].endswith("Ctrl-C stops it.")


def test_solve_writes_each_nodes_result(run):
    nodes = "".join(f"node [ id {node} people {people} ] " for node, people in enumerate([0, 1, 4]))
    gml = f"graph [ {nodes} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
    for name in "out.csv", "out.graphml":
        assert run(f"solve g.txt -k 1 --sources-from people -o {name}", gml)[0] == 0
    assert Path("out.csv").read_text("utf-8-sig").splitlines()[1:3] == [
        "2,1,1,0,2,1,0,1,4,0,0,4",
        "0,0,0,4,2,1,0,0,0,0,0,0",
    ]
    assert json.loads(run("solve out.graphml -k 1 --sources-from walkers --json")[1])["sinks"] == ["2"]
    for options, cause in [
        ("-o out.txt", "ends in .csv or .graphml"),
        ("-o out.graphml", "would overwrite"),
        ("-o no/out.csv", "Cannot write"),
        ("--sources 1 --sources-from people", "Give one"),
        ("--sources-from age", "no numeric node attribute 'age'"),
    ]:
        code, _, err = run(f"solve out.graphml -k 1 {options}")
        assert code == 2 and cause in err


def test_walkers_from_numbers_in_quotes(run):
    gml = 'graph [ node [ id 0 people "7" ] node [ id 1 people "2" ] edge [ source 0 target 1 ] ]'
    code, _, err = run("solve g.txt -k 1 --sources-from people", gml)
    assert code == 2 and "one of that name, but not as numbers" in err


def test_solve(run):
    code, out, err = run("solve g.txt -k 2 --nu 0.9 -C 4 --starters cover --cover 1,2,4,5 --json --guarantees")
    data = json.loads(out)
    assert code == 0 and "Directions" not in err
    assert [data[key] for key in ("sinks", "cost", "method", "nu", "c", "m")] == [
        ["1", "5"],
        pytest.approx(5),
        "extension",
        0.9,
        4,
        2,
    ]
    assert data["greedy"] == {"sinks": ["4", "1"], "cost": pytest.approx(19)} and len(data["guarantees"]) == 7
    assert run("solve g.txt -k 2")[1].splitlines()[:2] == ["sinks   1, 5", "F       5.000000 (optimal)"]


@pytest.mark.parametrize(("method", "cost"), [("greedy", 19), ("backward", 5), ("exchange", 5), ("exact", 5)])
def test_every_method(run, method, cost):
    assert json.loads(run(f"solve g.txt -k 2 --method {method} --json")[1])["cost"] == pytest.approx(cost)


def test_weights_and_directions(run):
    arcs = "1 2 3\n2 1 1\n2 3 2\n3 1 1\n3 4 4\n4 2 1\n"
    data = json.loads(run("solve g.txt -k 1 --weighted --directed --json", arcs)[1])
    assert (data["sinks"], data["cost"]) == (["2"], pytest.approx(4))
    assert "--weighted uses them" in run("solve g.txt -k 1", arcs)[2]


def test_info_and_the_largest_component(run):
    data = json.loads(run("info g.txt --json", HUBS + "8 9\n")[1])
    assert (data["nodes"], data["edges"], data["components"]) == (9, 7, 2) and data["notices"]
    assert "--largest-component" in run("solve g.txt -k 2", HUBS + "8 9\n")[2]
    assert json.loads(run("solve g.txt -k 2 --largest-component --json", HUBS + "8 9\n")[1])["sinks"] == ["1", "5"]


def test_a_bad_weight_is_traced_to_its_line(run):
    code, _, err = run("solve g.txt -k 1 --weighted", "source,target,weight\na,b,2x\nb,c,1\nc,d,2\n")
    assert code == 2 and "“2x” on line 2" in err


def test_columns(run):
    assert json.loads(run("solve g.txt -k 1 --columns 1,3 --no-header --json", "a x b\nb y c\n")[1])["sinks"] == ["b"]


def test_report(run, tmp_path):
    assert run("report g.txt -k 2 -o out.html")[:2] == (0, "out.html\n")
    assert list(scenes_in(tmp_path / "out.html")) == ["answer", "challenge", "watch", "lattice", "compare"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.txt -k 2", "no file"),
        ("solve g.txt", "-k"),
        ("solve g.txt -k two", "two"),
        ("solve g.txt -k 9", "from 1 to 7"),
        ("solve g.txt -k 2 --nu nan", "above 0"),
        ("solve g.txt -k 2 --cover 1,x", "no node 'x'"),
        ("solve g.txt -k 2 --method greedy --guarantees", "extension"),
        ("report g.txt -k 2 -o nowhere/out.html", "Cannot write"),
        ("report g.txt -k 2 -o g.txt", "overwrite"),
        ("app missing.txt", "no file"),
        ("--port 70000", "65535"),
        ("frobnicate", "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_one_line(run, line, words):
    code, out, err = run(line)
    assert (code, out, err.count("\n")) == (2, "", 1) and words in err


def test_a_port_in_use(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, err = run(f"--port {taken.getsockname()[1]}")
    assert code == 2 and "another --port" in err


@pytest.mark.slow
def test_an_ascii_locale(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\nZoë,東京\n東京,ν\n", encoding="utf-8")
    env = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for words in (["solve", "g.csv", "-k", "1", "--guarantees"], ["report", "g.csv", "-k", "1", "-o", "r.html"]):
        done = subprocess.run([sys.executable, "-m", "sinkopt", *words], cwd=tmp_path, env=env, capture_output=True)
        assert done.returncode == 0 and ("東京".encode() in done.stdout or words[0] == "report")


def test_sources_and_kept_and_forbidden_nodes(run):
    data = json.loads(run("solve g.txt -k 2 --keep 4 --forbid 1 --forbid 5,6 --sources 2,3,7 --json")[1])
    assert (data["sinks"], data["keep"], data["forbid"]) == (["4", "2"], ["4"], ["1", "5", "6"])
    assert data["cost"] == pytest.approx(9) and data["sources"] == {"2": 1, "3": 1, "7": 1}
    assert "kept    4\n" in run("solve g.txt -k 2 --keep 4")[1]
    assert run("report g.txt -k 2 --keep 4 --forbid 1 --sources 2,7 -o out.html")[0] == 0
    for page in content_of(Path("out.html"))["views"][0]["pages"]:
        assert re.search("Kept as sinks: 4.*Forbidden as sinks: 1.*each of 2 nodes: 2, 7", page["lead"])
    for options, cause in ("--keep 9", "no node '9'"), ("--sources ,", "empty"), ("--keep 1,2,3", "Use K = 3"):
        code, _, err = run(f"solve g.txt -k 2 {options}")
        assert code == 2 and cause in err


def test_loops_and_markov_chains(run):
    weather, shops = (
        (FAULTS / f"chain-{name}-a.csv").read_text(encoding="utf-8") for name in ("diagonal-dropped", "absorbing")
    )
    line = "solve g.txt -k 1 --weighted --directed --json"
    data = json.loads(run(line, weather)[1])
    assert (data["sinks"], data["cost"], data["loops"]) == (["snow"], pytest.approx(30), True)
    _, out, err = run(f"{line} --no-loops", weather)
    assert json.loads(out)["sinks"] != ["snow"] and "Self-loops were dropped at 4 nodes" in err
    err = run(line, weather.replace("sun,0.1", "sun,#REF!"))[2]
    assert "out of sun sum to 0.9, so this is no Markov chain" in err and "“#REF!” on line 2" in err
    assert "(--keep exit does that.)" in run(line, shops)[2]
    assert json.loads(run(f"{line} --keep exit", shops)[1])["cost"] == pytest.approx(5.689655)

    lazy = "a b\nb c\na a\nx y\nx x\n"
    assert "(--loops keeps them.)" in run("solve g.txt -k 1 --largest-component", lazy)[2]
    assert json.loads(run("solve g.txt -k 1 --largest-component --loops --json", lazy)[1])["cost"] == pytest.approx(3)


def test_solve_says_how_good_the_answer_is(run):
    rows = dict(line.split(None, 1) for line in run("solve g.txt -k 2 --method greedy")[1].splitlines())
    assert (rows["verdict"], rows["best"]) == ("a set 73% better is known", "F = 5.000000 (optimal): 1, 5")
    data = json.loads(run("solve g.txt -k 2 --method greedy --json")[1])
    assert (data["proved"], data["lower_bound"], data["gap"]) == (False, pytest.approx(5), pytest.approx(2.8))
    assert data["best"] == {"sinks": ["1", "5"], "cost": pytest.approx(5), "proved": True}


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_ctrl_c_during_a_proof_prints_the_answer_so_far(tmp_path):
    (tmp_path / "g.txt").write_text("".join(f"{i} {(i + 1) % 400}\n{i} {(i + 20) % 400}\n" for i in range(400)))
    code = """if True:
        import os, signal, sys
        from sinkopt import cli
        from sinkopt.method.bounds import bounding
        def interrupted(*arguments, tighten=bounding.tighten):
            bounding.tighten = tighten
            os.kill(os.getpid(), signal.SIGINT)
            return tighten(*arguments)
        bounding.tighten = interrupted
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.exit(cli.main("solve g.txt -k 12 --method exact --time-limit 250 --json".split()))
    """
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True, check=False)
    data = json.loads(done.stdout)
    assert done.returncode == 130 and "was stopped" in done.stderr
    assert len(data["sinks"]) == 12 and 0 < data["gap"] < 0.25


ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v, and signals")
TWO_HUBS = str(Path(__file__).parents[2] / "docs" / "two-hubs.csv")


def with_address_space(megabytes, *arguments):
    limited = ["bash", "-c", f'ulimit -v {megabytes * 1000}; exec "$@"', "", sys.executable]
    return subprocess.run([*limited, *arguments], capture_output=True, text=True)


@ON_LINUX
@pytest.mark.parametrize(("megabytes", "status"), [(60, 2), (250, 2), slow(500, 0)])
def test_a_small_graph_needs_little_address_space_and_too_little_is_told_in_one_line(megabytes, status):
    done = with_address_space(megabytes, "-m", "sinkopt", "solve", TWO_HUBS, "-k", "2")
    assert done.returncode == status and (done.stderr.count("\n") == 1 and "ulimit -v" in done.stderr) == bool(status)


@ON_LINUX
@pytest.mark.slow
@pytest.mark.parametrize("greed", ["bytearray(10**10)", "threading.stack_size(2**31) or threading.Thread().start()"])
def test_running_out_of_address_space_later_is_told_in_one_line(greed):
    code = f"import threading; from sinkopt import __main__, cli; cli.main = lambda: {greed}; __main__.main()"
    done = with_address_space(2000, "-c", f"import os; os.environ['OPENBLAS_NUM_THREADS'] = '1'; {code}")
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and "2,048 MB that ulimit -v sets" in done.stderr


@ON_LINUX
@pytest.mark.parametrize("library", ["numpy", "networkx"])
@pytest.mark.slow
def test_ctrl_c_while_the_libraries_load_is_no_traceback(library):
    code = f"""if True:
        import os, runpy, signal, sys
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.addaudithook(lambda event, about: event == "import" and about[0] == {library!r} and os.kill(os.getpid(), 2))
        runpy.run_module("sinkopt", run_name="__main__")
    """
    done = subprocess.run([sys.executable, "-c", code, "info", TWO_HUBS], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "sinkopt: stopped.\n")
