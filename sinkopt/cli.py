"""The commands. Results go to standard output and notices to standard error; bad input exits 2."""

import argparse
import contextlib
import json
import os
import shlex
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, NoReturn

from sinkopt import __version__, terminal
from sinkopt.api import guarantees
from sinkopt.errors import SinkoptError
from sinkopt.experiments import Experiment, family_named, how_sure, tallies_table
from sinkopt.graphs import components
from sinkopt.graphs.choice import LAYOUTS, Options, WhichWeight
from sinkopt.graphs.document import Document
from sinkopt.graphs.layout import placed
from sinkopt.graphs.reading import AmbiguousTable, TableChoice, load_path
from sinkopt.graphs.usage import chain_offer
from sinkopt.method.by_hand.working import require_small
from sinkopt.method.comparing.best_nu import BEST, best_nu
from sinkopt.method.comparing.case import Case
from sinkopt.method.request import STARTERS, TIME_LIMIT
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.summary import risks_summary, summary
from sinkopt.method.searches import SEARCHES
from sinkopt.names import parse_names, write_names
from sinkopt.notices import Notice
from sinkopt.saved.export import assessment_data, links_csv, result_csv, result_data, result_graphml, table_csv
from sinkopt.saved.options import REPORT_WORDS, TERMS
from sinkopt.saved.workspace import Workspace, saved_in
from sinkopt.settings import Scenario, Settings
from sinkopt.study import Study

_NO_COLUMN = "none"
_COLUMNS_HELP = f"a table's columns, by name or number; the weight may be {_NO_COLUMN}"
_NAMES: dict[str, Any] = {"type": parse_names, "action": "extend", "metavar": "A,B,..."}


class _Parser(argparse.ArgumentParser):
    """An argument parser that refuses bad arguments as any other bad input is refused, and does not exit."""

    def error(self, message: str) -> NoReturn:
        raise SinkoptError(f"{message}. See {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    terminal.use_utf8()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    try:
        arguments = _parser().parse_args(words)
        with terminal.noting_long_work():
            arguments.run(arguments)
    except SinkoptError as error:
        terminal.say(f"sinkopt: {_with_flags(error)}")
        return 2
    except KeyboardInterrupt:
        terminal.say("sinkopt: stopped.")
        sys.stderr.flush()
        os._exit(130)  # the worker may be deep inside LAPACK, where an orderly exit would wait for it
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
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
        sub = commands.add_parser(run.__name__.strip("_"), parents=[parent], help=run.__doc__, description=run.__doc__)
        sub.set_defaults(run=run)
        return sub.add_argument

    add = command(_app, reading)
    add("file", nargs="?", metavar="FILE", help="a graph or workspace file to open with")
    add("--port", type=int, help="default: 8501, or the next that is free")
    add("--host", default="127.0.0.1", help="the address to listen on (default: this machine only)")
    add("--processes", type=int, metavar="N", help="default: 1, or on a network one for each core, up to 4")
    add("--no-browser", action="store_true", help="do not open a browser")
    add = command(_info, reading)
    add("file", metavar="FILE")
    add("--json", action="store_true", help="print JSON")
    add = command(_solve, solving)
    add("-k", "-K", type=int, required=True, help="the number of sinks")
    add("--json", action="store_true", help="print JSON")
    add("-o", "--output", type=Path, metavar="OUT.csv|OUT.graphml", help="also write each node's result to a file")
    add("--guarantees", action="store_true", help="also say which of the paper's guarantees hold")
    add("--max-starters", type=int, metavar="N", help="extend this many starters at most, instead of the automatic cap")
    add = command(_report, solving)
    add("-k", "-K", type=int, help="the number of sinks; without it, a workspace is reported as it was saved")
    add("-o", "--output", required=True, type=Path, metavar="OUT.html")
    add("--title", metavar="TEXT", help="default: the graph's name")
    add("--ti", "--t", dest="time_limit", type=float, default=TIME_LIMIT, help=argparse.SUPPRESS)  # as for --node
    add("--note", metavar="TEXT", help="what the reader should know first")
    add("--sink-word", metavar="WORD", help="your word for a sink, such as monitor or person/people")
    add("--walker-word", metavar="WORD", help="your word for a walker")
    add("--w", dest="weighted", action="store_true", default=None, help=argparse.SUPPRESS)
    command(_lesson, _Parser(add_help=False))("-o", "--output", required=True, type=Path, metavar="OUT.html")
    add = command(_worksheet, reading)
    add("file", nargs="?", metavar="FILE", help="a graph of up to 12 nodes (default: fresh small graphs)")
    add("--seed", type=int, default=0, metavar="N", help="the same seed gives the same copies (default: 0)")
    add("--copies", type=int, default=1, metavar="N", help="one for each student (default: 1)")
    add("-o", "--output", required=True, type=Path, metavar="OUT.html", help="the key goes to OUT-key.html")
    add = command(_experiment, _Parser(add_help=False))
    add("--family", default=Experiment.family, metavar="NAME", help="a family of random graphs (default: mixed)")
    add("--nodes", type=int, default=Experiment.nodes, metavar="N", help="default: %(default)s")
    add("--runs", type=int, default=Experiment.runs, metavar="R", help="how many graphs (default: %(default)s)")
    add("-k", "-K", type=int, default=Experiment.k, help="the number of sinks (default: %(default)s)")
    add("--seed", type=int, default=0, metavar="N", help="the same seed gives the same graphs (default: 0)")
    add("-o", "--output", type=Path, metavar="OUT.csv", help="also write a row for each graph to a file")
    add = command(_assess, walking)
    add("--sinks", **_NAMES, required=True, help='the set to assess; quote a name with a comma: "a, b"')
    add("--json", action="store_true", help="print JSON")
    add("-o", "--output", type=Path, metavar="LINKS.csv", help="also write F after the loss of each link to a file")
    return parser


def _nu(text: str) -> float | str:
    try:
        return text if text == BEST else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number nor {BEST}") from None


def _app(arguments: argparse.Namespace) -> None:
    """start the app (the default)"""
    from sinkopt.ui.hosting.launch import serve

    opening = None
    if arguments.file:
        opening = _saved(arguments.file)
        if opening is None:
            document = terminal.watched(lambda: placed(_document(arguments, drawn=True)))
            settings = Settings.of_new(document, Settings.k)
            walk = _walk(arguments, document)
            keep = settings.keep if walk["directed"] else ()
            opening = Workspace(document, replace(settings, **walk, keep=keep))
        terminal.note(opening.refusals)
    serve(opening, arguments.host, arguments.port, not arguments.no_browser, arguments.processes)


def _info(arguments: argparse.Namespace) -> None:
    """describe a graph file"""
    document = terminal.watched(lambda: _document(arguments, asks=False))
    walk = _walk(arguments, document)
    parts = components.components(document, walk["directed"])
    notices = Study(document, **walk).notices()
    notices += filter(None, [components.describe(document, walk["directed"])])
    facts = {
        "nodes": len(document.nodes),
        "edges": len(document.walked(bool(arguments.directed))),
        "components": len(parts),
        "largest_component": len(parts[0]),
    }
    if document.is_chain:
        facts["transitions"] = len(document.walked(directed=True, loops=True))
    terminal.note(notices)
    if arguments.json:
        print(json.dumps({**facts, "has_weights": document.has_weights, "notices": notices}))
    else:
        terminal.table((name.replace("_", " "), f"{value:,}") for name, value in facts.items())


def _solve(arguments: argparse.Namespace) -> None:
    """choose K sinks"""
    _require_ending(arguments.output, ".csv", ".graphml")
    study, settings = terminal.watched(lambda: _study(arguments))
    result = terminal.watched(lambda: study.solve(settings, max_starters=arguments.max_starters))
    claims = terminal.watched(lambda: guarantees(result)) if arguments.guarantees else ()
    optimality = terminal.watched(lambda: check_optimality(result))
    notices = study.notices(*optimality.notices)
    terminal.note(notices)
    if arguments.output and arguments.output.suffix.lower() == ".csv":
        _write(arguments, terminal.watched(lambda: result_csv(result, study.document)))
    elif arguments.output:
        _write(arguments, terminal.watched(lambda: result_graphml(result, placed(study.document))))
    if arguments.json:
        extra = {"guarantees": [asdict(claim) for claim in claims]} if claims else {}
        print(json.dumps({**result_data(result, optimality, notices), **extra}))
    else:
        promises = [(claim.name, f"{claim.verdict}. {claim.conclusion}") for claim in claims]
        terminal.table([*summary(result, optimality), *promises])
    if any(notice.kind == "stopped" for notice in notices):
        sys.stdout.flush()
        raise KeyboardInterrupt


def _report(arguments: argparse.Namespace) -> None:
    """write an HTML report that opens offline"""
    from sinkopt.figures.report import report_of

    saved = _saved(arguments.file)
    study = None
    if arguments.k is not None:
        study, settings = terminal.watched(lambda: _study(arguments, drawn=True))
        document = terminal.watched(lambda: placed(study.document))
        if saved and saved.saved_views:
            text = "With -k only the workspace's graph is read. Leave -k out for a report of its saved views."
            terminal.note([Notice("reading", text)])
        saved = Workspace(document, settings, best=saved.best if saved else None)
    elif saved is None:
        raise SinkoptError("the following arguments are required: -k/-K. Only a workspace has a K of its own.")
    else:
        _require_no_settings(arguments)
    typed = arguments.title, arguments.note, arguments.sink_word, arguments.walker_word
    words = {name: text for name, text in zip(REPORT_WORDS, typed, strict=True) if text is not None}
    terms = {name: words[name] for name in TERMS if name in words}
    views = tuple(view.with_options(terms) for view in saved.saved_views)
    saved = replace(saved, options={**saved.options, **words}, saved_views=views)
    _write(arguments, terminal.watched(lambda: report_of(saved, study)))
    terminal.note([*saved.refusals, *(study.notices() if study else ())])
    print(arguments.output)


def _require_no_settings(arguments: argparse.Namespace) -> None:
    """A workspace's own settings are used, so a flag that sets one would be ignored."""
    usual = vars(_parser().parse_args(["report", "FILE", "-o", "OUT"]))
    free = "file", "output", "title", "note", "sink_word", "walker_word"
    if given := [name for name, value in vars(arguments).items() if name not in free and value != usual[name]]:
        flags = ", ".join("-C" if name == "c" else f"--{name.replace('_', '-')}" for name in given)
        raise SinkoptError(f"A workspace is reported with its own settings. Leave out {flags}, or give -k too.")


def _lesson(arguments: argparse.Namespace) -> None:
    """write the lesson and the game as an HTML file that opens offline"""
    from sinkopt.figures.report.lesson import lesson_html

    _require_ending(arguments.output, ".html", ".htm")
    _write(arguments, terminal.watched(lesson_html))
    print(arguments.output)


def _worksheet(arguments: argparse.Namespace) -> None:
    """write homework sheets and their key, as HTML to print"""
    from sinkopt.figures.worksheet import worksheet

    _require_ending(arguments.output, ".html", ".htm")
    study = None
    if arguments.file:
        document = terminal.watched(lambda: _document(arguments))
        require_small(len(document.nodes), "A worksheet")
        study = Study(placed(document), **_walk(arguments, document))
    made = terminal.watched(lambda: worksheet(study, arguments.seed, arguments.copies))
    key = arguments.output.parent / f"{arguments.output.stem}-key{arguments.output.suffix}"
    _write(arguments, made.sheets)
    _write(arguments, made.key, key)
    terminal.note(study.notices() if study else ())
    print(arguments.output, key, sep="\n")


def _experiment(arguments: argparse.Namespace) -> None:
    """run the method and its rivals on many random graphs"""
    _require_ending(arguments.output, ".csv")
    planned = Experiment(family_named(arguments.family), arguments.nodes, arguments.k, arguments.runs, arguments.seed)
    if planned.forecast:
        terminal.note([Notice("cap", f"{planned.forecast} Ctrl-C stops it, and gives the results so far.")])
    cases: list[Case] = []
    with contextlib.suppress(KeyboardInterrupt):
        terminal.watched(lambda: cases.extend(planned.cases()))
    done = cases.copy()
    if done and arguments.output:
        _write(arguments, table_csv(planned.table(done)))
    if done:
        print(planned.finding(done), how_sure(done), "", *tallies_table(done), sep="\n", flush=True)
    if len(done) < planned.runs:
        raise KeyboardInterrupt


def _require_ending(output: Path | None, *endings: str) -> None:
    if output and output.suffix.lower() not in endings:
        raise SinkoptError(f"-o writes a file that ends in {' or '.join(endings)}, which {output} does not.")


def _assess(arguments: argparse.Namespace) -> None:
    """say how good and how safe some sinks are"""
    _require_ending(arguments.output, ".csv")
    document = terminal.watched(lambda: _document(arguments))
    study = Study(document, **_walk(arguments, document), scenario=Scenario(_sources(arguments), loops=arguments.loops))
    risks = terminal.watched(lambda: study.assess(arguments.sinks))
    late = terminal.watched(lambda: risks.arrivals.steps_for(0.95))
    notices = study.notices(*risks.notices, *risks.extrapolation(late))
    terminal.note(notices)
    if arguments.output:
        _write(arguments, terminal.watched(lambda: links_csv(risks)))
    if arguments.json:
        print(json.dumps(terminal.watched(lambda: assessment_data(risks, notices))))
    else:
        terminal.table(terminal.watched(lambda: risks_summary(risks)))


def _write(arguments: argparse.Namespace, text: str, path: Path | None = None) -> None:
    path = path or arguments.output
    try:
        if vars(arguments).get("file") and path.exists() and path.samefile(arguments.file):
            raise SinkoptError("The output would overwrite the graph file. Give -o another name.")
        path.write_text(text, encoding="utf-8", newline="")
    except OSError as error:
        raise SinkoptError(f"Cannot write {path}: {error.strerror}. Give -o another path.") from None


def _saved(path: str) -> Workspace | None:
    """The workspace in a file, or None for anything else, which the graph reader then deals with."""
    file = Path(path)
    try:
        data = file.read_bytes() if file.is_file() and file.stat().st_size < 10**8 else b""
    except OSError:
        return None
    return saved_in(data)


def _document(arguments: argparse.Namespace, drawn: bool = False, asks: bool = True) -> Document:
    """If it `asks`, a file that may be a Markov chain is refused until some flag says how to walk it."""
    choice = TableChoice(
        arguments.layout,
        header=arguments.header,
        decimal=arguments.decimal,
        encoding=arguments.encoding,
        sheet=arguments.sheet,
        node_key=arguments.node_key,
    )
    if arguments.columns is not None:
        if len(arguments.columns) not in (2, 3):
            raise SinkoptError("--columns takes two or three columns, such as --columns 1,2,4.")
        choice = choice.with_columns(*arguments.columns)
        if choice.weight == _NO_COLUMN:
            choice = replace(choice, weight=False)
    if saved := _saved(arguments.file):
        document = saved.document
    else:
        weighted = bool(arguments.chain if arguments.weighted is None else arguments.weighted)
        document = load_path(arguments.file, table=choice, nodes=arguments.nodes, drawn=drawn, weighted=weighted)
    if arguments.chain is not None:
        document = document.as_chain(arguments.chain)
    elif document.chain_doubt and asks and arguments.weighted is None and arguments.directed is None:
        offer = chain_offer(document)
        raise SinkoptError(f"{document.chain_doubt} Choose --chain to {offer}; or --no-chain for a plain graph.")
    if arguments.largest_component:
        return components.largest(document, _walk(arguments, document)["directed"])
    return document


def _walk(arguments: argparse.Namespace, document: Document) -> dict[str, Any]:
    """Weights and directions, as the flags say or else as a Markov chain needs."""
    flags = {"weighted": arguments.weighted, "directed": arguments.directed}
    return {name: document.is_chain if flag is None else flag for name, flag in flags.items()}


def _study(arguments: argparse.Namespace, drawn: bool = False) -> tuple[Study, Settings]:
    document = _document(arguments, drawn)
    given = {name: getattr(arguments, name) for name in vars(Settings())} | _walk(arguments, document)
    lists: dict[str, Any] = {name: tuple(value) for name, value in given.items() if isinstance(value, list)}
    settings = Settings(**given | lists)
    is_unasked = arguments.directed is None and not (settings.keep or settings.forbid)
    if is_unasked:
        absorbing = Settings.of_new(document, settings.k).keep
        if len(absorbing) <= settings.k:
            settings = replace(settings, keep=absorbing)
    settings = replace(settings, sources=_sources(arguments))
    study = Study(document, settings.weighted, settings.directed, settings.scenario(arguments.loops))
    if arguments.nu == BEST:
        request = replace(settings.request(), max_starters=vars(arguments).get("max_starters"))
        with study.refusing(request.k):
            settings = replace(settings, nu=best_nu(study.findings, request))
    return study, settings


def _sources(arguments: argparse.Namespace) -> tuple[str, ...] | str | None:
    if arguments.sources is not None and arguments.sources_from is not None:
        raise SinkoptError("--sources and --sources-from both say where walkers start. Give one of them.")
    return arguments.sources_from if arguments.sources is None else tuple(arguments.sources)


def _with_flags(error: SinkoptError) -> str:
    """The message, with the flags that get past it."""
    if isinstance(error, AmbiguousTable):
        has_way_on = error.readings or isinstance(error, WhichWeight)
        hint = "" if has_way_on else " (See --columns, --layout, --header and --decimal.)"
        return error.worded(_as_flags) + hint
    changes = {name: value for fix in error.fixes for name, value in fix.changes.items()}
    keep = changes.get("keep")
    has_largest = "largest" in changes
    is_in_pieces = "directed" not in changes
    if isinstance(keep, tuple) and keep:
        other = ", and --largest-component keeps the largest" if has_largest and is_in_pieces else ""
        return f"{error} (--keep {shlex.quote(write_names(keep))} does that{other}.)"
    return f"{error} (--largest-component does that.)" if has_largest else str(error)


def _as_flags(options: Options) -> str:
    words = []
    for option, value in options.items():
        name = option.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{name}" if value else f"--no-{name}")
        elif isinstance(value, tuple):
            words += [f"--{name}", ",".join(write_names([_NO_COLUMN if part is False else part]) for part in value)]
        else:
            words += [f"--{name}", str(value)]
    return shlex.join(words)
