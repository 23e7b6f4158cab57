"""What the commands read and write, as their flags say."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sinkopt.errors import SinkoptError
from sinkopt.graphs import components
from sinkopt.graphs.document import Document
from sinkopt.graphs.reading import TableChoice, load_path
from sinkopt.graphs.usage import chain_offer
from sinkopt.method.comparing.best_nu import BEST, best_nu
from sinkopt.saved.signs import is_workspace, link_in
from sinkopt.settings import Settings
from sinkopt.study import Study

if TYPE_CHECKING:
    from sinkopt.saved.workspace import Workspace

NO_COLUMN = "none"


def saved_work(path: str) -> "Workspace | None":
    """The workspace in a file, or None for anything else, which the graph reader then deals with."""
    file = Path(path)
    try:
        data = file.read_bytes() if file.is_file() and file.stat().st_size < 10**8 else b""
    except OSError:
        return None
    if not (is_workspace(data) or link_in(data)):
        return None
    from sinkopt.saved.workspace import saved_in  # slow to import

    return saved_in(data)


def read_document(arguments: argparse.Namespace, drawn: bool = False, asks: bool = True) -> Document:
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
        if choice.weight == NO_COLUMN:
            choice = replace(choice, weight=False)
    if saved := saved_work(arguments.file):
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
        return components.largest(document, walk_flags(arguments, document)["directed"])
    return document


def walk_flags(arguments: argparse.Namespace, document: Document) -> dict[str, Any]:
    """Weights and directions, as the flags say or else as a Markov chain needs."""
    flags = {"weighted": arguments.weighted, "directed": arguments.directed}
    return {name: document.is_chain if flag is None else flag for name, flag in flags.items()}


def read_study(arguments: argparse.Namespace, drawn: bool = False) -> tuple[Study, Settings]:
    document = read_document(arguments, drawn)
    given = {name: getattr(arguments, name) for name in vars(Settings())} | walk_flags(arguments, document)
    lists: dict[str, Any] = {name: tuple(value) for name, value in given.items() if isinstance(value, list)}
    settings = Settings(**given | lists)
    is_unasked = arguments.directed is None and not (settings.keep or settings.forbid)
    if is_unasked:
        absorbing = Settings.of_new(document, settings.k).keep
        if len(absorbing) <= settings.k:
            settings = replace(settings, keep=absorbing)
    settings = replace(settings, sources=sources_flag(arguments))
    study = Study(document, settings.weighted, settings.directed, settings.scenario(arguments.loops))
    if arguments.nu == BEST:
        request = replace(settings.request(), max_starters=vars(arguments).get("max_starters"))
        with study.refusing(request.k):
            settings = replace(settings, nu=best_nu(study.findings, request))
    return study, settings


def sources_flag(arguments: argparse.Namespace) -> tuple[str, ...] | str | None:
    if arguments.sources is not None and arguments.sources_from is not None:
        raise SinkoptError("--sources and --sources-from both say where walkers start. Give one of them.")
    return arguments.sources_from if arguments.sources is None else tuple(arguments.sources)


def require_ending(output: Path | None, *endings: str) -> None:
    if output and output.suffix.lower() not in endings:
        raise SinkoptError(f"-o writes a file that ends in {' or '.join(endings)}, which {output} does not.")


def write_output(arguments: argparse.Namespace, text: str, path: Path | None = None) -> None:
    path = path or arguments.output
    try:
        if vars(arguments).get("file") and path.exists() and path.samefile(arguments.file):
            raise SinkoptError("The output would overwrite the graph file. Give -o another name.")
        path.write_text(text, encoding="utf-8", newline="")
    except OSError as error:
        raise SinkoptError(f"Cannot write {path}: {error.strerror}. Give -o another path.") from None
