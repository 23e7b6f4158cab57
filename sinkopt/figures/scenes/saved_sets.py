"""The sets of saved views, as alternatives to the answer. That is how two scenarios stand side by side."""

import contextlib
import json
import zlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes.answer_types import Alternative
from sinkopt.figures.style import shorten
from sinkopt.graphs.document import Document
from sinkopt.method.assessment import Assessment
from sinkopt.method.results.best import best_known
from sinkopt.method.results.optimality import find_optima
from sinkopt.saved.options import OWN_SINKS, option_in
from sinkopt.saved.workspace import SavedView, Workspace
from sinkopt.settings import Settings
from sinkopt.study import Study

_MOST_LETTERS = 44


def of_one_graph(views: Iterable[SavedView], document: Document) -> tuple[SavedView, ...]:
    """The views of these nodes that have these links, or this name but for a copy's ending such as "(edited)"."""

    def is_alike(theirs: Document) -> bool:
        is_namesake = theirs.name.partition(" (")[0] == document.name.partition(" (")[0]
        return (is_namesake or theirs.arcs == document.arcs) and set(theirs.nodes) == set(document.nodes)

    return tuple(view for view in views if is_alike(view.workspace.document))


def saved_alternatives(study: Study, views: Iterable[SavedView]) -> list[Alternative]:
    """Each set is measured with the study's walkers and links, so that its F can stand beside the answer's.

    It may add to the record. A view is left out if it has no answer, or if some walker would now never reach its sinks.
    """
    objective = study.findings.objective
    found = []
    titles = Counter[str]()
    keys = Counter[str]()
    for view in views:
        short = shorten(view.title, _MOST_LETTERS)
        titles[short] += 1
        title = f"“{short}”" + (f" ({titles[short]})" if titles[short] > 1 else "")
        key = _key_of(view.workspace)
        keys[key] += 1
        with contextlib.suppress(SinkoptError):
            names = _sinks_of(view.workspace)
            sinks = tuple(objective.chain.sinks_named(names))
            cost = Assessment(objective.chain, objective.sources, sinks).cost
            members = study.allowed(names)
            if members and set(objective.sinks(members)) == set(sinks):
                study.findings.records.enter(members)
            found.append(
                Alternative(name=f"view {key} {keys[key]}", title=f"the set of {title}", sinks=sinks, cost=cost)
            )
            if _walk_of(Study.of(view.workspace.document, view.workspace.settings)) != _walk_of(study):
                found[-1]["remark"] = "That view had other links, weights or starts. Both sets are measured with these."
    return found


def _key_of(saved: Workspace) -> str:
    """Other views refer to it by this, so it must outlast a new title, a new place and a trip through a file."""
    settings = saved.settings
    asked = [settings.k, Study.of(saved.document, settings).digest, _own_on_show(saved)]
    return f"{zlib.crc32(json.dumps(asked).encode()):08x}"


def _own_on_show(saved: Workspace) -> list[str]:
    own = (
        option_in(saved.options, OWN_SINKS, list[str]()) if saved.views.get("answer", {}).get("shown") == "own" else []
    )
    return [name for name in own if name not in saved.settings.forbid]


def _sinks_of(saved: Workspace) -> tuple[str, ...]:
    """The set that its Answer page shows."""
    settings = saved.settings
    if own := _own_on_show(saved):
        return tuple(dict.fromkeys([*settings.keep, *own]))
    if saved.best:
        return saved.best.sinks
    result = Study.of(saved.document, settings).solve(Settings(settings.k))
    find_optima(result)
    return tuple(map(str, best_known(result).sinks))


def _walk_of(study: Study) -> str:
    unmarked = replace(study.scenario, keep=(), forbid=())
    return Study(study.document, study.weighted, study.directed, unmarked).digest
