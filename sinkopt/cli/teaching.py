"""The commands for a class: the lesson, homework and an experiment. Each docstring is its line of the help."""

import argparse
import contextlib

from sinkopt import terminal
from sinkopt.cli.files import read_document, require_ending, walk_flags, write_output
from sinkopt.experiments import Experiment, family_named, how_sure, tallies_table
from sinkopt.graphs.layout import placed
from sinkopt.method.by_hand.working import require_small
from sinkopt.method.comparing.case import Case
from sinkopt.notices import Notice
from sinkopt.saved.export import table_csv
from sinkopt.study import Study


def lesson(arguments: argparse.Namespace) -> None:
    """write the lesson and the game as an HTML file that opens offline"""
    from sinkopt.figures.report.lesson import lesson_html

    require_ending(arguments.output, ".html", ".htm")
    write_output(arguments, terminal.watched(lesson_html))
    print(arguments.output)


def worksheet(arguments: argparse.Namespace) -> None:
    """write homework sheets and their key, as HTML to print"""
    from sinkopt.figures import worksheet as sheets

    require_ending(arguments.output, ".html", ".htm")
    study = None
    if arguments.file:
        document = terminal.watched(lambda: read_document(arguments))
        require_small(len(document.nodes), "A worksheet")
        study = Study(placed(document), **walk_flags(arguments, document))
    made = terminal.watched(lambda: sheets.worksheet(study, arguments.seed, arguments.copies))
    key = arguments.output.parent / f"{arguments.output.stem}-key{arguments.output.suffix}"
    write_output(arguments, made.sheets)
    write_output(arguments, made.key, key)
    terminal.note(study.notices() if study else ())
    print(arguments.output, key, sep="\n")


def experiment(arguments: argparse.Namespace) -> None:
    """run the method and its rivals on many random graphs"""
    require_ending(arguments.output, ".csv")
    planned = Experiment(family_named(arguments.family), arguments.nodes, arguments.k, arguments.runs, arguments.seed)
    if planned.forecast:
        terminal.note([Notice("cap", f"{planned.forecast} Ctrl-C stops it, and gives the results so far.")])
    cases: list[Case] = []
    with contextlib.suppress(KeyboardInterrupt):
        terminal.watched(lambda: cases.extend(planned.cases()))
    done = cases.copy()
    if done and arguments.output:
        write_output(arguments, table_csv(planned.table(done)))
    if done:
        print(planned.finding(done), how_sure(done), "", *tallies_table(done), sep="\n", flush=True)
    if len(done) < planned.runs:
        raise KeyboardInterrupt
