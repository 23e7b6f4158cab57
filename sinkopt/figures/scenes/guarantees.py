"""Compare's tab on the guarantees: how good the method's answer is, and what the paper promised of it."""

from dataclasses import replace

from sinkopt.figures.scenes.compare_types import ClaimCard, GuaranteesTab
from sinkopt.method.bounds.optimum import Optimum
from sinkopt.method.guarantees.claims import Claim, claims
from sinkopt.method.guarantees.measures import Guarantees
from sinkopt.method.results.digits import number, telling_digits
from sinkopt.method.results.verdict import closeness, gap, percent, wording
from sinkopt.method.ties import beats


def guarantees_tab(measured: Guarantees | str | None, optimum: Optimum) -> GuaranteesTab:
    """`measured` is as a `Comparison` has it. `optimum` is the record as it now stands."""
    if measured is None:
        return {"lead": "The guarantees are still to come.", "promise": "", "claims": []}
    if isinstance(measured, str):
        return {"lead": "The method has no answer here.", "promise": measured, "claims": []}
    found = replace(measured, optimum=optimum)
    return {"lead": _lead(found), "promise": _promise(found), "claims": list(map(_card, claims(found)))}


def _digits(measured: Guarantees) -> int:
    return telling_digits([measured.result.cost, measured.result.greedy_cost])


def _lead(measured: Guarantees) -> str:
    cost = measured.result.cost
    known = measured.optimum
    words = wording(measured.result.objective)
    answer = f"The method's answer, F = {number(cost, _digits(measured))},"
    if not beats(known.lower_bound, cost):
        return f"{answer} is proved {words.at(measured.result.k)}."
    if beats(known.cost, cost):
        return f"{answer} is not {words.optimal}: a set {percent(1 - known.cost / cost, up=False)} better is known."
    if gap(cost, known.lower_bound) >= 1:
        return f"{answer} is the best known, but is not proved to be near {words.optimum}."
    return f"{answer} is proved to be {closeness(cost, known.lower_bound, words)}."


def _promise(measured: Guarantees) -> str:
    cost = measured.result.cost
    greedy = measured.result.greedy_cost
    outcome = "ties with"
    if beats(cost, greedy):
        outcome = "beats"
    elif beats(greedy, cost):
        outcome = "loses to"
    said = f"It {outcome} classic greedy's F = {number(greedy, _digits(measured))}."
    if measured.greedy_is_starter:
        return f"{said} It could not have lost, because greedy passes through one of its starters."
    return f"{said} The promise never to lose does not apply, as greedy passes through none of its starters."


def _card(claim: Claim) -> ClaimCard:
    return {
        "name": claim.name,
        "title": claim.title,
        "hypothesis": claim.hypothesis,
        "verdict": claim.verdict,
        "conclusion": claim.conclusion,
        "formula": claim.formula,
        "working": claim.working,
        "terms": claim.terms,
    }
