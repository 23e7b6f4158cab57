"""The report: one workspace, or its saved views as a deck, in a file for someone who has no Python."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from sinkopt.errors import SinkoptError
from sinkopt.experiments import Experiment
from sinkopt.figures.report import words
from sinkopt.figures.report.scenes import Scenes
from sinkopt.figures.scenes.experiment import asked_in, experiment_scene, is_on_its_tab
from sinkopt.figures.scenes.file_types import Choice, FilePage, FileView
from sinkopt.figures.scenes.lesson import lesson_scene
from sinkopt.figures.scenes.saved_sets import of_one_graph
from sinkopt.figures.scenes.sink_sets import CONSENSUS, GAME, SIMULATION, WORKING
from sinkopt.figures.standalone import Scene, Standalone
from sinkopt.graphs.document import Document
from sinkopt.method.results.best import best_members
from sinkopt.method.results.result import Result
from sinkopt.method.results.terms import PLAIN, Terms
from sinkopt.method.results.terms import opening as opening
from sinkopt.method.starters.lattice import LatticeOptions
from sinkopt.progress import counting
from sinkopt.saved.options import OWN_SINKS, REPORT_WORDS, TERMS, option_in
from sinkopt.saved.schema import MOST_NOTE_LETTERS, MOST_TITLE_LETTERS
from sinkopt.saved.workspace import SavedView, Workspace
from sinkopt.settings import Settings
from sinkopt.study import Study

# Each tab's title, under the name of its stage.
_TITLES = {
    "answer": "Answer",
    "challenge": "Your guess",
    "watch": "The method",
    "lattice": "Lattice",
    "compare": "Compare",
    "walkers": "Walkers",
    "working": "By hand",
    "consensus": "Consensus",
    "plain": "Graph",
    "lesson": "Lesson",
    "experiment": "Many graphs",
}
_OF_WALKERS = {SIMULATION: "walkers", WORKING: "working", CONSENSUS: "consensus", GAME: "challenge"}
_IN_A_REPORT = ("answer", "challenge", "watch", "lattice", "compare")
_IN_A_DECK = ("answer", "challenge", "watch")
# How many Ks below the sender's, and above it, have their answers worked out.
_KS_IN_A_REPORT = 5, 3
_KS_IN_A_DECK = 1, 1


def report_of(saved: Workspace, study: Study | None = None, result: Result | None = None, page: str = "answer") -> str:
    """A deck if the workspace has saved views, and otherwise its own question, which opens on `page`.

    Its title, its note and the sender's words are among its options. A `study` and a `result` must be its own.
    """
    title, note = (option_in(saved.options, name, "") for name in REPORT_WORDS[:2])
    for what, typed, most in ("title", title, MOST_TITLE_LETTERS), ("note", note, MOST_NOTE_LETTERS):
        if len(typed) > most:
            raise SinkoptError(f"The {what} has {len(typed):,} characters, and the limit is {most:,}. Shorten it.")
    names = dict.fromkeys(view.workspace.document.name for view in saved.saved_views)
    untitled = " and ".join(names) if 0 < len(names) <= 2 else "Saved views" if names else saved.document.name
    file = Standalone(title.strip() or untitled, note.strip())
    if saved.saved_views:
        return file.html(_add_deck(file, saved, study))
    scenes = Scenes(saved, study or Study.of(saved.document, saved.settings), _terms_of(saved), result=result)
    return file.html(_add_question(file, scenes, page))


def report_html(
    study: Study,
    document: Document,
    settings: Settings,
    options: LatticeOptions | None = None,
    views: Mapping[str, object] | None = None,
    page: str = "answer",
    result: Result | None = None,
    own_sinks: Sequence[str] = (),
) -> str:
    """`report_of`, for a workspace that is given in parts. `document` is the study's, with positions."""
    chosen = {**vars(options or LatticeOptions()), OWN_SINKS: list(own_sinks)}
    saved = Workspace(document, settings, page, views or {}, chosen)
    file = Standalone(document.name)
    return file.html(_add_question(file, Scenes(saved, study, result=result), page))


def _add_question(file: Standalone, scenes: Scenes, page: str) -> list[str]:
    """Returns its summary. It opens on the answer and not the sender's set, and Watch on its question."""
    places = dict(scenes.saved.views)
    places["answer"] = {**places.get("answer", {}), "shown": None, "tab": None}
    if page != "watch" and places.get("watch", {}).get("step") is None:
        places["watch"] = {"asks": True}
    view = SavedView("", "", replace(scenes.saved, views=places))
    file.views.append(_view(file, view, scenes, page, _IN_A_REPORT, _KS_IN_A_REPORT))
    answer = file.views[0]["pages"][0]
    return [answer["lead"], str(file.value(answer["choices"][answer["first"]], "text"))]


def _terms_of(saved: Workspace) -> Terms:
    return Terms.of(*(option_in(saved.options, name, "") for name in TERMS))


def _add_deck(file: Standalone, whole: Workspace, study: Study | None) -> list[str]:
    """Returns its summary. A view that the app would refuse shows that refusal, over its graph."""
    views = whole.saved_views
    for number, view in enumerate(views, 1):
        saved = view.workspace
        # Words belong to a graph, so the workspace's serve only the views of its own.
        is_its_own = _terms_of(saved) == PLAIN and of_one_graph([view], whole.document)
        terms = _terms_of(whole if is_its_own else saved)
        study = Study.of(saved.document, saved.settings, study)
        scenes = Scenes(saved, study, terms, [other for other in views if other is not view])
        with counting("View", number - 1, len(views)):
            try:
                file.views.append(_view(file, view, scenes, _stage_of(saved), _IN_A_DECK, _KS_IN_A_DECK))
            except SinkoptError as error:
                pages = [file.page("plain", _TITLES["plain"], "plain", scenes.plain(), str(error))]
                file.views.append(
                    FileView(title=view.title, note=view.note, page="plain", places={}, pages=pages, foot="")
                )
    return [f"{number}. {view.title}" for number, view in enumerate(views, 1)]


def _stage_of(saved: Workspace) -> str:
    if saved.page == "walkers":
        return _OF_WALKERS[option_in(saved.options, "view", SIMULATION, _OF_WALKERS)]
    if saved.page == "compare" and is_on_its_tab(saved.views):
        return "experiment"
    return {"learn": "lesson"}.get(saved.page, saved.page if saved.page in _TITLES else "plain")


def _view(
    file: Standalone, view: SavedView, scenes: Scenes, first: str, usual: Sequence[str], ks: tuple[int, int]
) -> FileView:
    """It opens on the stage `first`. A page that is refused says why, unless there was nothing for it to show."""
    made = FileView(title=view.title, note=view.note, page=first, places=view.workspace.views, pages=[], foot="")
    if first == "lesson":
        part = option_in(view.workspace.options, "part", 0)
        return {**made, "pages": [file.page(first, _TITLES[first], first, lesson_scene(part))]}
    if first == "experiment":
        experiment = Experiment(**asked_in(view.workspace.options))
        if experiment.forecast:
            raise SinkoptError("This view is of an experiment that takes minutes, and so needs the app.")
        scene = experiment_scene(experiment, list(experiment.cases()))
        return {**made, "pages": [file.page(first, _TITLES[first], first, scene, words.OF_AN_EXPERIMENT)]}
    result = scenes.result
    makers: dict[str, Callable[[], Scene]] = {
        "compare": scenes.compare,
        "lattice": scenes.lattice,
        "answer": lambda: scenes.answer(result.k),
        "watch": scenes.watch,
        "challenge": scenes.challenge,
        "walkers": scenes.walkers,
        "working": scenes.working,
        "consensus": scenes.consensus,
        "plain": lambda: scenes.plain(result.objective.sinks(best_members(result))),
    }
    pages = {}
    # In this order, so that whatever adds to the record comes first, and every page tells of the same one.
    for kind in (kind for kind in makers if kind in (first, *usual)):
        lead = words.lead(kind, view.workspace.document.name, result, scenes.terms)
        try:
            pages[kind] = file.page(kind, _TITLES[kind], kind, makers[kind](), lead)
        except SinkoptError as error:
            if kind == "answer":
                raise
            if kind == first or (result.size and kind != "challenge"):
                pages[kind] = file.page(kind, _TITLES[kind], "plain", scenes.plain(), str(error))
    _add_other_ks(file, pages["answer"], scenes, ks)
    return {
        **made,
        "pages": [pages[kind] for kind in _TITLES if kind in pages],
        "foot": words.foot(scenes.study, result),
    }


def _add_other_ks(file: Standalone, page: FilePage, scenes: Scenes, ks: tuple[int, int]) -> None:
    sent = scenes.settings.k
    choices = {sent: Choice(label=f"{sent:,} (as sent)", scene=page["choices"][0]["scene"])}
    for k in scenes.other_ks(*ks):
        with contextlib.suppress(SinkoptError):
            choices[k] = choices.get(k) or file.choice(f"{k:,}", scenes.answer(k))
    page["choices"] = [choices[k] for k in sorted(choices)]
    page["terms"] = {name: noun._asdict() for name, noun in scenes.terms._asdict().items()}
    page["first"] = sorted(choices).index(sent)
    page["chooser"] = f"How many {scenes.terms.sink.many}"
