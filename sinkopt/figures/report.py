"""The report: the Watch, Lattice and Compare scenes of one study in one file."""

from collections.abc import Mapping

from sinkopt.errors import SinkoptError, count, exactly
from sinkopt.figures.page import standalone
from sinkopt.figures.scenes.compare import compare_scene, trade_off_scene
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.lattice import lattice_scene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs.document import Document
from sinkopt.method.starters.lattice import LatticeOptions
from sinkopt.study import Settings, Study


def report_html(
    study: Study,
    document: Document,
    settings: Settings,
    options: LatticeOptions | None = None,
    views: Mapping[str, object] | None = None,
    page: str = "watch",
) -> str:
    """`document` is the study's, with positions. `views` and `page` say where the report opens."""
    graph = drawing(document, settings.directed, settings.weighted)
    result = study.solve(settings)
    optima = study.optima(result, patient=True)
    scenes = {"watch": Watch(result, optima).scene(graph, study.notices(*result.notices))}
    try:
        feasible = study.solve(settings, method="extension", starters="greedoid")
        notices = study.notices(*feasible.notices)
        scenes["lattice"] = lattice_scene(feasible, optima, graph, options or LatticeOptions(), notices)
    except SinkoptError as error:
        scenes["lattice"] = {"missing": f"There is no lattice to draw. {error}"}
    request = study.request(settings, method="extension")
    scenes["compare"] = compare_scene(study.problem, request, graph, study.notices()) | trade_off_scene(
        study.problem, request
    )

    facts = [count(len(document.nodes), "node"), f"K = {result.k}"]
    facts += (
        [] if result.nu is None else [f"ν = {exactly(result.nu)}", f"m = {result.m}", f"{settings.starters} starters"]
    )
    facts += [f"C = {result.c}"] + ["weighted"] * settings.weighted + ["directed"] * settings.directed
    return standalone(document.name, {"scenes": scenes, "facts": " · ".join(facts), "views": views or {}, "page": page})
