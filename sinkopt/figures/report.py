"""The report: the Watch, Answer, Lattice and Compare scenes of one study in one file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sinkopt.errors import SinkoptError, count, exactly
from sinkopt.figures.scenes.answer import alternatives, answer_scene, assessed
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.drawing import columns, drawing
from sinkopt.figures.scenes.lattice import ITS_OWN_SEARCH, lattice_scene
from sinkopt.figures.scenes.lattice_types import LatticeScene
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.types import Drawing, MissingScene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.figures.standalone import standalone
from sinkopt.graphs.document import Document
from sinkopt.graphs.usage import in_words
from sinkopt.method.comparing.comparison import check_smaller_sizes, compare
from sinkopt.method.comparing.trade_off import sweep
from sinkopt.method.results.best import best_members
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.starters.lattice import FROM_ALL, WITH_GREEDOID, LatticeOptions
from sinkopt.settings import Settings
from sinkopt.study import Study


def report_html(
    study: Study,
    document: Document,
    settings: Settings,
    options: LatticeOptions | None = None,
    views: Mapping[str, object] | None = None,
    page: str = "watch",
    result: Result | None = None,
    own_sinks: Sequence[str] = (),
) -> str:
    """`document` is the study's, with positions. `views` and `page` say where the report opens.

    A `result` for these settings spares solving again. If every sink is kept there is no search, and only Watch
    and Answer.
    """
    graph = drawing(document, settings.directed, settings.weighted, study.scenario)
    result = result or study.solve(settings)
    mine = study.allowed(own_sinks)
    scenes: dict[str, object] = {}
    # Whatever can add to the record comes first, in the app's order, so that every page tells of the same one.
    find_optima(result)
    others = alternatives(result, study.unmarked(settings))
    if result.size:
        request = settings.request()
        if len(mine) == result.size:
            study.findings.records.enter(mine)
        compared = compare(study.findings, request)
        bands = sweep(study.findings, request)
        check_smaller_sizes(study.findings, request)
        scenes["lattice"] = _lattice(study, settings, result, graph, options or LatticeOptions())
        comparison = compare_scene(compared, graph, study.notices(), mine=mine)
        scenes["compare"] = {**comparison, "tradeOff": trade_off_tab(study.findings, request, bands)}
    notices = study.notices(*result.notices)
    watch = Watch(result, find_optima(result)).scene(graph, notices)
    own = assessed(result.objective, mine) if mine or result.kept else None
    sets = assessed(result.objective, best_members(result)), own
    answer = answer_scene(result, sets, others, graph, notices, columns(document, graph))
    content = {
        "scenes": {"watch": watch, "answer": answer, **scenes},
        "facts": _facts(result, settings, study.ignored),
        "views": views or {},
        "page": page,
    }
    return standalone(document.name, content)


def _lattice(
    study: Study, settings: Settings, result: Result, graph: Drawing, options: LatticeOptions
) -> LatticeScene | MissingScene:
    try:
        feasible = study.solve(settings, **WITH_GREEDOID)
        notices = study.notices(*feasible.notices)
        if feasible.request != result.request:
            notices.insert(0, ITS_OWN_SEARCH)
        from_all = None
        if settings.starters == "all":
            from_all = result if replace(settings, **FROM_ALL) == settings else study.solve(settings, **FROM_ALL)
        return lattice_scene(feasible, find_optima(result), graph, options, notices, from_all)
    except SinkoptError as error:
        return MissingScene(missing=f"There is no lattice to draw. {error}")


def _facts(result: Result, settings: Settings, ignored: list[str]) -> str:
    facts = [count(result.chain.size, "node"), f"K = {count(result.k, 'sink')}"]
    if result.nu is not None:
        facts += [f"threshold ν = {exactly(result.nu)}", f"{settings.starters} starters of size m = {result.m}"]
    facts.append(f"reference size C = {result.c}")
    if_true = {
        "weighted": settings.weighted,
        "directed": settings.directed,
        in_words(ignored): ignored,
        "with loops": result.chain.loops.any(),
        f"{len(result.kept):,} kept": result.kept,
        f"{len(result.forbidden):,} forbidden": result.forbidden,
        count(len(result.sources), "source"): not result.objective.starts_everywhere,
    }
    return " · ".join([*facts, *(fact for fact, holds in if_true.items() if holds)])
