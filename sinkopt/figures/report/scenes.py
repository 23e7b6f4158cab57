"""Each page's scene for one workspace, with all that the app would add to it later worked out beforehand."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from sinkopt.errors import SinkoptError
from sinkopt.figures.scenes import sink_sets
from sinkopt.figures.scenes.answer import BROWSER_NODES, alternatives, answer_scene, assessed, walk_arrays
from sinkopt.figures.scenes.answer_types import AnswerScene
from sinkopt.figures.scenes.challenge import ChallengeScene, challenge_scene
from sinkopt.figures.scenes.compare import compare_scene
from sinkopt.figures.scenes.compare_types import CompareScene
from sinkopt.figures.scenes.consensus import consensus_scene
from sinkopt.figures.scenes.drawing import columns, drawing
from sinkopt.figures.scenes.lattice import ITS_OWN_SEARCH, lattice_scene
from sinkopt.figures.scenes.lattice_types import LatticeScene
from sinkopt.figures.scenes.saved_sets import of_one_graph, saved_alternatives
from sinkopt.figures.scenes.trade_off import trade_off_tab
from sinkopt.figures.scenes.types import ConsensusScene, PlainScene, WalkersScene, WatchScene
from sinkopt.figures.scenes.walkers import walkers_scene
from sinkopt.figures.scenes.watch import Watch
from sinkopt.figures.scenes.working import WorkingScene, working_scene
from sinkopt.graphs.layout import tidied
from sinkopt.method.comparing.comparison import check_smaller_sizes, compare
from sinkopt.method.comparing.trade_off import sweep
from sinkopt.method.results.best import best_members
from sinkopt.method.results.optimality import find_optima
from sinkopt.method.results.result import Result
from sinkopt.method.results.terms import PLAIN, Terms
from sinkopt.method.starters.lattice import FROM_ALL, WITH_GREEDOID
from sinkopt.saved.options import OUR_LAYOUT, OWN_SINKS, lattice_options, option_in
from sinkopt.saved.workspace import SavedView, Workspace
from sinkopt.study import Study
from sinkopt.walk.chain import Members


class Scenes:
    """The maker of one workspace's scenes. Each may raise the refusal that its page would show in the app.

    `others` are the saved views that the answer may be compared with. A `result` spares solving again.
    """

    def __init__(
        self,
        saved: Workspace,
        study: Study,
        terms: Terms = PLAIN,
        others: Sequence[SavedView] = (),
        result: Result | None = None,
    ) -> None:
        self.saved = saved
        self.study = study
        self.settings = settings = saved.settings
        self.terms = terms
        self._others = of_one_graph(others, saved.document)
        self._given = result
        self._document = tidied(saved.document) if option_in(saved.options, OUR_LAYOUT, False) else saved.document
        self.graph = drawing(self._document, settings.directed, settings.weighted, study.scenario)

    @cached_property
    def result(self) -> Result:
        """The chosen search's, or greedy's if that search is refused for its ν or C."""
        if self.saved.best:
            self.study.take_saved(self.saved.best)
        return self._checked(self._given or self._searched(self.settings.k))

    @cached_property
    def mine(self) -> Members:
        mine = self.study.allowed(option_in(self.saved.options, OWN_SINKS, list[str]()))
        if mine and len(mine) == self.settings.size:
            self.study.findings.records.enter(mine)
        return mine

    def other_ks(self, fewer: int, more: int) -> list[int]:
        """Those around K that have a node to choose. A large graph gets only the nearest."""
        objective = self.result.objective
        if objective.nodes > BROWSER_NODES:
            fewer, more = min(fewer, 1), min(more, 1)
        possible = range(len(objective.kept) + 1, len(objective.kept) + len(objective.candidates))
        return [k for k in range(self.settings.k - fewer, self.settings.k + more + 1) if k in possible]

    def answer(self, k: int) -> AnswerScene:
        study = self.study
        mine = self.mine
        result = self.result if k == self.settings.k else self._checked(self._searched(k))
        others = alternatives(result, study.unmarked(replace(self.settings, k=k)))
        others += saved_alternatives(study, self._others)
        own = assessed(result.objective, mine, self.terms) if mine or result.kept else None
        sets = assessed(result.objective, best_members(result), self.terms), own
        notices = study.notices(*result.notices)
        return answer_scene(result, sets, others, self.graph, notices, columns(self._document, self.graph), self.terms)

    def watch(self) -> WatchScene:
        result = self.result if self.result.method == self.settings.method else self.study.solve(self.settings)
        return Watch(result, find_optima(result)).scene(self.graph, self.study.notices(*result.notices))

    def lattice(self) -> LatticeScene:
        study = self.study
        settings = self.settings
        self.result.require_search("no lattice")
        feasible = study.solve(settings, **WITH_GREEDOID)
        notices = study.notices(*feasible.notices)
        if replace(settings, **WITH_GREEDOID) != settings:
            notices.insert(0, ITS_OWN_SEARCH)
        from_all = study.solve(settings, **FROM_ALL) if settings.starters == "all" else None
        options = lattice_options(self.saved.options)
        return lattice_scene(feasible, find_optima(self.result), self.graph, options, notices, from_all)

    def compare(self) -> CompareScene:
        findings = self.study.findings
        request = self.settings.request()
        self.result.require_search("nothing to compare")
        mine = self.mine
        compared = compare(findings, request)
        bands = sweep(findings, request)
        check_smaller_sizes(findings, request)
        scene = compare_scene(compared, self.graph, self.study.notices(), mine=mine)
        return {**scene, "tradeOff": trade_off_tab(findings, request, bands)}

    def challenge(self) -> ChallengeScene:
        self.result.require_search("nothing to choose")
        walk = walk_arrays(self.result.objective)
        if walk is None:
            raise SinkoptError("The game on so large a graph needs the app.")
        method = None
        with contextlib.suppress(SinkoptError):
            method = self.study.solve(self.settings, method="extension")
        greedy = self.study.solve(self.settings, method="greedy")
        scene = challenge_scene(greedy, method, self.graph, self.study.notices(*(method or greedy).notices))
        return {**scene, "mine": tuple(sorted(self.mine)), "walk": walk}

    def walkers(self) -> WalkersScene:
        result = self.result
        _, members = self._chosen("sinks", sink_sets.instructive(result))
        at_k = {result.size: find_optima(result)[result.size]}
        notices = self.study.notices(*result.chain.notices)
        return walkers_scene(
            result.objective, members, at_k, self.graph, notices, option_in(self.saved.options, "seed", 0)
        )

    def consensus(self) -> ConsensusScene:
        result = self.result
        leaders = self._chosen("left", sink_sets.ANSWER), self._chosen("right", sink_sets.unlike_the_answer(result))
        return consensus_scene(result.objective, leaders, self.graph, self.study.notices(*result.chain.notices))

    def working(self) -> WorkingScene:
        return working_scene(self.result, self.mine, self.graph, self.study.notices(*self.result.chain.notices))

    def plain(self, sinks: Sequence[int] = ()) -> PlainScene:
        """It never refuses."""
        return PlainScene(graph=self.graph, sinks=sinks, notices=self.study.notices())

    def _searched(self, k: int) -> Result:
        """At another K a search that proves gives way to the method, since it would take its time limit for each."""
        settings = replace(self.settings, k=k)
        with contextlib.suppress(SinkoptError):
            return self.study.solve(settings if k == self.settings.k else replace(settings, method="extension"))
        return self.study.solve(replace(settings, method="greedy", nu=None, c=None, cover=None))

    def _checked(self, result: Result) -> Result:
        find_optima(result)
        if self.study.needs_confirming(result.size):
            self.study.confirm(result)
        return result

    def _chosen(self, option: str, default: str) -> tuple[str, Members]:
        name = option_in(self.saved.options, option, default, sink_sets.NAMES)
        return sink_sets.label(self.result, name), sink_sets.members(self.result, name, self.mine)
