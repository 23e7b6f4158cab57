"""The commands and their flags."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from sinkopt import __version__
from sinkopt.cli import graphs, reports, teaching
from sinkopt.cli.files import NO_COLUMN
from sinkopt.errors import SinkoptError
from sinkopt.experiments import Experiment
from sinkopt.graphs.choice import LAYOUTS
from sinkopt.method.comparing.best_nu import BEST
from sinkopt.method.request import STARTERS, TIME_LIMIT
from sinkopt.method.searches import SEARCHES
from sinkopt.names import parse_names

_COLUMNS_HELP = f"a table's columns, by name or number; the weight may be {NO_COLUMN}"
_NAMES: dict[str, Any] = {"type": parse_names, "action": "extend", "metavar": "A,B,..."}


class _Parser(argparse.ArgumentParser):
    """An argument parser that refuses bad arguments as any other bad input is refused, and does not exit."""

    def error(self, message: str) -> NoReturn:
        raise SinkoptError(f"{message}. See {self.prog} --help.")


def make_parser() -> argparse.ArgumentParser:
    reading = _Parser(add_help=False)
    add: Callable[..., argparse.Action] = reading.add_argument
    either = argparse.BooleanOptionalAction
    add("--directed", action=either, help="walk along the arcs (default: only in a Markov chain)")
    add("--weighted", action=either, help="step in proportion to the edge weights (default: only in a Markov chain)")
    add("--chain", action=either, help="walk it as a Markov chain, with its directions, weights and loops")
    add("--largest-component", action="store_true", help="keep only the largest (strong) component")
    add("--columns", metavar="FROM,TO[,WEIGHT]", type=parse_names, help=_COLUMNS_HELP)
    add("--layout", choices=list(LAYOUTS), help="what a table's rows are")
    add("--header", action=either, help="whether a table's first row names its columns")
    add("--decimal", choices=[".", ","], metavar="MARK", help="a table's decimal mark")
    add("--encoding", help="the text's encoding, such as cp1251")
    add("--sheet", help="the workbook's sheet to read")
    add("--nodes", metavar="FILE", help="a table of the nodes, with their names and attributes")
    add("--node", "--nod", dest="nodes", help=argparse.SUPPRESS)  # short forms that --node-key would make ambiguous
    add("--node-key", metavar="COLUMN", help="the column of that table which lists the nodes")

    walking = _Parser(add_help=False, parents=[reading])
    add = walking.add_argument
    add("file", metavar="FILE")
    add("--sources", **_NAMES, help="the nodes where walkers start (default: all)")
    add("--sources-from", metavar="ATTRIBUTE", help="the numeric node attribute that gives each node's walkers")
    add("--loops", action=either, help="keep self-loops (default: only in a Markov chain)")

    solving = _Parser(add_help=False, parents=[walking])
    add = solving.add_argument
    add("--nu", type=_nu, help="the quality threshold: above 0 and at most 1, or best (default: 0.9, or lower)")
    add("-C", "-c", dest="c", type=int, metavar="N", help="the reference size (default: the cover's size)")
    add("--method", choices=list(SEARCHES), default="extension")
    add("--starters", choices=STARTERS, default="greedoid")
    add("--cover", type=parse_names, metavar="A,B,...", help='your own vertex cover; quote a name with a comma: "a, b"')
    add("--keep", **_NAMES, default=[], help="nodes that are sinks already; they count towards K")
    add("--forbid", **_NAMES, default=[], help="nodes that cannot be sinks")
    add("--time-limit", type=float, default=TIME_LIMIT, metavar="S", help="seconds that exact may take (default: 30)")

    parser = _Parser(prog="sinkopt", description="Find the K nodes of a network that random walkers reach soonest.")
    parser.add_argument("--version", action="version", version=f"sinkopt {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], None], parent: _Parser) -> Callable[..., argparse.Action]:
        sub = commands.add_parser(run.__name__, parents=[parent], help=run.__doc__, description=run.__doc__)
        sub.set_defaults(run=run, default_of=sub.get_default)
        return sub.add_argument

    add = command(graphs.app, reading)
    add("file", nargs="?", metavar="FILE", help="a graph or workspace file to open with")
    add("--port", type=int, help="default: 8501, or the next that is free")
    add("--host", default="127.0.0.1", help="the address to listen on (default: this machine only)")
    add("--processes", type=int, metavar="N", help="default: 1, or on a network one for each core, up to 4")
    add("--no-browser", action="store_true", help="do not open a browser")
    add = command(graphs.info, reading)
    add("file", metavar="FILE")
    add("--json", action="store_true", help="print JSON")
    add = command(graphs.solve, solving)
    add("-k", "-K", type=int, required=True, help="the number of sinks")
    add("--json", action="store_true", help="print JSON")
    add("-o", "--output", type=Path, metavar="OUT.csv|OUT.graphml", help="also write each node's result to a file")
    add("--guarantees", action="store_true", help="also say which of the paper's guarantees hold")
    add("--max-starters", type=int, metavar="N", help="extend this many starters at most, instead of the automatic cap")
    add = command(reports.report, solving)
    add("-k", "-K", type=int, help="the number of sinks; without it, a workspace is reported as it was saved")
    add("-o", "--output", required=True, type=Path, metavar="OUT.html")
    add("--title", metavar="TEXT", help="default: the graph's name")
    add("--ti", "--t", dest="time_limit", type=float, default=TIME_LIMIT, help=argparse.SUPPRESS)  # as for --node
    add("--note", metavar="TEXT", help="what the reader should know first")
    add("--sink-word", metavar="WORD", help="your word for a sink, such as monitor or person/people")
    add("--walker-word", metavar="WORD", help="your word for a walker")
    add("--w", dest="weighted", action="store_true", default=None, help=argparse.SUPPRESS)
    command(teaching.lesson, _Parser(add_help=False))("-o", "--output", required=True, type=Path, metavar="OUT.html")
    add = command(teaching.worksheet, reading)
    add("file", nargs="?", metavar="FILE", help="a graph of up to 12 nodes (default: fresh small graphs)")
    add("--seed", type=int, default=0, metavar="N", help="the same seed gives the same copies (default: 0)")
    add("--copies", type=int, default=1, metavar="N", help="one for each student (default: 1)")
    add("-o", "--output", required=True, type=Path, metavar="OUT.html", help="the key goes to OUT-key.html")
    add = command(teaching.experiment, _Parser(add_help=False))
    add("--family", default=Experiment.family, metavar="NAME", help="a family of random graphs (default: mixed)")
    add("--nodes", type=int, default=Experiment.nodes, metavar="N", help="default: %(default)s")
    add("--runs", type=int, default=Experiment.runs, metavar="R", help="how many graphs (default: %(default)s)")
    add("-k", "-K", type=int, default=Experiment.k, help="the number of sinks (default: %(default)s)")
    add("--seed", type=int, default=0, metavar="N", help="the same seed gives the same graphs (default: 0)")
    add("-o", "--output", type=Path, metavar="OUT.csv", help="also write a row for each graph to a file")
    add = command(graphs.assess, walking)
    add("--sinks", **_NAMES, required=True, help='the set to assess; quote a name with a comma: "a, b"')
    add("--json", action="store_true", help="print JSON")
    add("-o", "--output", type=Path, metavar="LINKS.csv", help="also write F after the loss of each link to a file")
    return parser


def _nu(text: str) -> float | str:
    try:
        return text if text == BEST else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number nor {BEST}") from None
