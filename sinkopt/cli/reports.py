"""The command that writes a report. Its docstring is its line of the help."""

import argparse
from dataclasses import replace

from sinkopt import terminal
from sinkopt.cli.files import read_study, saved_work, write_output
from sinkopt.errors import SinkoptError
from sinkopt.graphs.layout import placed
from sinkopt.notices import Notice


def report(arguments: argparse.Namespace) -> None:
    """write an HTML report that opens offline"""
    from sinkopt.figures.report import report_of
    from sinkopt.saved.options import REPORT_WORDS, TERMS
    from sinkopt.saved.workspace import Workspace

    saved = saved_work(arguments.file)
    study = None
    if arguments.k is not None:
        study, settings = terminal.watched(lambda: read_study(arguments, drawn=True))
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
    if any(text != text.encode(errors="replace").decode() for text in words.values()):
        raise SinkoptError("Your words hold bytes that are no text in this terminal's encoding. Use a UTF-8 locale.")
    terms = {name: words[name] for name in TERMS if name in words}
    views = tuple(view.with_options(terms) for view in saved.saved_views)
    saved = replace(saved, options={**saved.options, **words}, saved_views=views)
    write_output(arguments, terminal.watched(lambda: report_of(saved, study)))
    terminal.note([*saved.refusals, *(study.notices() if study else ())])
    print(arguments.output)


def _require_no_settings(arguments: argparse.Namespace) -> None:
    """A workspace's own settings are used, so a flag that sets one would be ignored."""
    free = "file", "output", "title", "note", "sink_word", "walker_word"
    if given := [
        name for name, value in vars(arguments).items() if name not in free and value != arguments.default_of(name)
    ]:
        flags = ", ".join("-C" if name == "c" else f"--{name.replace('_', '-')}" for name in given)
        raise SinkoptError(f"A workspace is reported with its own settings. Leave out {flags}, or give -k too.")
