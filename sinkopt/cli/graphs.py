"""The commands that open, describe, solve and assess one graph. Each docstring is its line of the help."""

import argparse
import json
import sys
from dataclasses import asdict, replace

from sinkopt import terminal
from sinkopt.api import guarantees
from sinkopt.cli.files import (
    read_document,
    read_study,
    require_ending,
    saved_work,
    sources_flag,
    walk_flags,
    write_output,
)
from sinkopt.graphs import components
from sinkopt.graphs.layout import placed
from sinkopt.method.results.optimality import check_optimality
from sinkopt.method.results.summary import risks_summary, summary
from sinkopt.saved.export import assessment_data, links_csv, result_csv, result_data, result_graphml
from sinkopt.settings import Scenario, Settings
from sinkopt.study import Study


def app(arguments: argparse.Namespace) -> None:
    """start the app (the default)"""
    from sinkopt.saved.workspace import Workspace
    from sinkopt.ui.hosting.launch import serve

    opening = None
    if arguments.file:
        opening = saved_work(arguments.file)
        if opening is None:
            document = terminal.watched(lambda: placed(read_document(arguments, drawn=True)))
            settings = Settings.of_new(document, Settings.k)
            walk = walk_flags(arguments, document)
            keep = settings.keep if walk["directed"] else ()
            opening = Workspace(document, replace(settings, **walk, keep=keep))
        terminal.note(opening.refusals)
    serve(opening, arguments.host, arguments.port, not arguments.no_browser, arguments.processes)


def info(arguments: argparse.Namespace) -> None:
    """describe a graph file"""
    document = terminal.watched(lambda: read_document(arguments, asks=False))
    walk = walk_flags(arguments, document)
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


def solve(arguments: argparse.Namespace) -> None:
    """choose K sinks"""
    require_ending(arguments.output, ".csv", ".graphml")
    study, settings = terminal.watched(lambda: read_study(arguments))
    result = terminal.watched(lambda: study.solve(settings, max_starters=arguments.max_starters))
    claims = terminal.watched(lambda: guarantees(result)) if arguments.guarantees else ()
    optimality = terminal.watched(lambda: check_optimality(result))
    notices = study.notices(*optimality.notices)
    terminal.note(notices)
    if arguments.output and arguments.output.suffix.lower() == ".csv":
        write_output(arguments, terminal.watched(lambda: result_csv(result, study.document)))
    elif arguments.output:
        write_output(arguments, terminal.watched(lambda: result_graphml(result, placed(study.document))))
    if arguments.json:
        extra = {"guarantees": [asdict(claim) for claim in claims]} if claims else {}
        print(json.dumps({**result_data(result, optimality, notices), **extra}))
    else:
        promises = [(claim.name, f"{claim.verdict}. {claim.conclusion}") for claim in claims]
        terminal.table([*summary(result, optimality), *promises])
    if any(notice.kind == "stopped" for notice in notices):
        sys.stdout.flush()
        raise KeyboardInterrupt


def assess(arguments: argparse.Namespace) -> None:
    """say how good and how safe some sinks are"""
    require_ending(arguments.output, ".csv")
    document = terminal.watched(lambda: read_document(arguments))
    study = Study(
        document, **walk_flags(arguments, document), scenario=Scenario(sources_flag(arguments), loops=arguments.loops)
    )
    risks = terminal.watched(lambda: study.assess(arguments.sinks))
    late = terminal.watched(lambda: risks.arrivals.steps_for(0.95))
    notices = study.notices(*risks.notices, *risks.extrapolation(late))
    terminal.note(notices)
    if arguments.output:
        write_output(arguments, terminal.watched(lambda: links_csv(risks)))
    if arguments.json:
        print(json.dumps(terminal.watched(lambda: assessment_data(risks, notices))))
    else:
        terminal.table(terminal.watched(lambda: risks_summary(risks)))
