"""What is shared agrees: the best set travels, and a claim that it was proved is checked and never believed."""

from dataclasses import replace
from functools import cache

import pytest

from sinkopt.figures.report import report_of
from sinkopt.graphs import writing
from sinkopt.method.results.best import best_known
from sinkopt.method.results.optimality import check_optimality
from sinkopt.saved import export
from sinkopt.saved.workspace import from_link
from sinkopt.study import BestSet, Study
from tests.files import scenes_in
from tests.product.app_runs import scenes_of, session_of, start
from tests.product.test_pages import show
from tests.reference import Reference
from tests.workspaces import grid, workspace


@cache
def proved():
    """A workspace whose best set needs more than the unasked check to prove, with its study and the method's result."""
    saved = workspace(grid(8), "answer", k=7, forbid=("27",))
    study = Study.of(saved.document, saved.settings)
    result = study.solve(saved.settings)
    assert not check_optimality(result).record.proved and not study.best_set(saved.settings).proved
    study.solve(saved.settings, method="exact")
    return replace(saved, best=study.best_set(saved.settings)), study, result


def reopened(saved):
    study = Study.of(saved.document, saved.settings)
    study.take_saved(saved.best)
    return study, study.solve(saved.settings)


@pytest.mark.slow
def test_a_claim_is_called_one_until_it_is_confirmed():
    saved, _, sent = proved()
    study, result = reopened(from_link(saved.link("")))
    best = best_known(result)
    assert best.cost == pytest.approx(Reference(grid(8)).cost(map(int, best.sinks))) == best_known(sent).cost
    before = check_optimality(best)
    assert (before.proved, before.verdict) == (False, "proved the best, given these, when saved")
    assert "but not yet its proof. So far it is within" in before.notices[0] and study.best_set(saved.settings).proved
    assert study.needs_confirming(7)
    study.confirm(result)
    after = check_optimality(best)
    assert (after.proved, after.verdict) == (True, "the best, given these") and not study.needs_confirming(7)
    assert "claim" not in [notice.kind for notice in after.notices]


@pytest.mark.slow
def test_the_app_and_the_report_confirm_it_unasked_and_the_snippet_proves_it(tmp_path, monkeypatch):
    saved, _, sent = proved()
    app = show(start(), saved)
    for scene in scenes_of(app)["answer"], scenes_in(report_of(saved))["answer"]:
        assert scene["proved"] and scene["answer"]["cost"] == pytest.approx(best_known(sent).cost)
    assert session_of(app).workspace().best.proved
    monkeypatch.chdir(tmp_path)
    (tmp_path / export.SNIPPET_FILE).write_text(writing.graphml(saved.document, False), encoding="utf-8")
    exec(export.snippet_for(saved.document, saved.settings, best_known(sent)), names := {})
    assert names["result"].proved and names["result"].cost == pytest.approx(best_known(sent).cost)


def test_a_false_claim_is_refuted_and_not_passed_on():
    saved = workspace("two-hubs")
    study, result = reopened(replace(saved, best=BestSet(Study(saved.document).digest, ("2", "3"), True)))
    found = check_optimality(result)
    assert "was said to be proved optimal when saved, but a better one has been found" in found.notices[0]
    assert found.best_cost == 5 and study.best_set(saved.settings).sinks == ("1", "5")


@pytest.mark.parametrize("sinks", [("1", "nowhere"), ("1", "1"), (), ("4", "5"), ("1", "2")])
def test_a_set_that_is_not_allowed_is_passed_over(sinks):
    saved = workspace("two-hubs", keep=("1",), forbid=("2",))
    study = Study.of(saved.document, saved.settings)
    study.take_saved(BestSet(study.digest, sinks, True))
    assert 1 not in study.findings.records and 2 not in study.findings.records


def test_a_claim_holds_only_for_its_own_question():
    saved = workspace("a b 2\nb c 1\nc d 1\nd a 1", k=1, weighted=True)
    document = saved.document
    changes = [{}, {"weighted": False}, {"directed": True}, {"keep": ("a",)}, {"forbid": ("a",)}, {"sources": ("a",)}]
    studies = [Study.of(document, replace(saved.settings, **change)) for change in changes]
    studies.append(Study.of(replace(document, arcs=((0, 1, 3.0), *document.arcs[1:])), saved.settings))
    assert len({study.digest for study in studies}) == len(studies)
    moved = replace(document, name="other", positions=((0, 0),) * 4, arcs=((0, 1, 2), *document.arcs[1:]))
    assert Study.of(moved, replace(saved.settings, k=2, nu=0.5)).digest == studies[0].digest
    for study in studies:
        study.take_saved(BestSet(studies[0].digest, ("c",), True))
        assert study.needs_confirming(1) == (study is studies[0])
