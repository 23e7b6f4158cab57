"""Each guarantee of section 4 as hypothesis, verdict and conclusion, with one graph's numbers put in."""

import math
from dataclasses import dataclass
from typing import Literal

from sinkopt.errors import count, exactly, name_some
from sinkopt.method.guarantees.measures import Guarantees
from sinkopt.method.guarantees.statements import STATEMENTS
from sinkopt.method.results.digits import telling_digits
from sinkopt.method.results.summary import html_table
from sinkopt.method.results.verdict import rounded, wording
from sinkopt.method.ties import TOLERANCE, beats
from sinkopt.walk.chain import Members

Verdict = Literal["holds", "does not apply", "vacuous", "too large to compute"]
Judgement = tuple[Verdict, str, list[str]]

NWF = 1 - 1 / math.e
"""Nemhauser, Wolsey and Fisher's ratio."""

_NO_F_EMPTY: Judgement = ("too large to compute", "It needs F for every pair of nodes, and there are too many.", [])
_NO_GAMMA: Judgement = ("too large to compute", "It needs F for every pair of cover nodes, and there are too many.", [])
_FLAT: Judgement = ("vacuous", "Even the worst single node has the least F possible, so every set is as good.", [])
_NO_COVER: Judgement = (
    "does not apply",
    "It relies on a vertex cover being optimal, which can fail with chosen sources, loops, or kept or forbidden nodes.",
    [],
)


@dataclass(frozen=True)
class Claim:
    """One guarantee. `formula` is the paper's, and `working` has this graph's numbers put in.

    `title` says in plain words what it is about, and `terms` explain its symbols.
    """

    name: str
    hypothesis: str
    verdict: Verdict
    conclusion: str
    formula: str
    working: tuple[str, ...]
    title: str = ""
    terms: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name}: {self.verdict}. {self.conclusion}"


class Claims(tuple[Claim, ...]):
    """A tuple that shows as a line, or in a notebook as a row, for each claim."""

    def __repr__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_html_(self) -> str:
        return html_table((claim.name, claim.verdict, claim.conclusion) for claim in self)


def claims(g: Guarantees) -> Claims:
    about_covers = _sufficient_size, _converse, _proposition_3
    judges = _lemma_2, _corollary_1, _proposition_2, _borkar, *about_covers
    found = []
    for (name, title, hypothesis, formula, terms), judge in zip(STATEMENTS, judges, strict=True):
        if judge in about_covers and not g.result.objective.is_the_papers:
            judgement = _NO_COVER
        elif g.result.ranking.flat:
            judgement = _FLAT
        else:
            judgement = judge(g)
        verdict, conclusion, working = judgement
        found.append(Claim(name, hypothesis, verdict, conclusion, formula, tuple(working), title, terms))
    return Claims(found)


def _at_least(share: float) -> str:
    return f"{rounded(100 * share, 3, up=False)}%"


def _costs(*costs: float) -> list[str]:
    digits = telling_digits(costs)
    return [f"{cost:,.0f}" if cost >= 10 ** (digits - 1) else f"{cost:,.{digits}g}" for cost in costs]


def _against_greedy(g: Guarantees) -> str:
    return "F = {} against {}".format(*_costs(g.result.cost, g.result.greedy_cost))


def _named(g: Guarantees, members: Members) -> str:
    return "{" + name_some(g.result.chain.named(members), 6) + "}"


def _no_starter(g: Guarantees) -> Judgement:
    step = g.result.greedy_path.steps[g.m - 1]
    result = g.result
    assert result.origins is not None
    if step.cost > result.ranking.threshold(g.nu):
        why = f"has rank {step.rank:.4f}, below ν = {exactly(g.nu)}"
    else:
        why = "reaches ν but is not among the starters that were grown"
    outcome = "The method wins anyway" if beats(result.cost, result.greedy_cost) else "The method ties anyway"
    if beats(result.greedy_cost, result.cost):
        outcome = "The method loses"
    return ("does not apply", f"Greedy's set {_named(g, step.members)} {why}. {outcome}: {_against_greedy(g)}.", [])


def _lemma_2(g: Guarantees) -> Judgement:
    if not g.greedy_is_starter:
        return _no_starter(g)
    numbers = " ≤ ".join(_costs(g.result.cost, g.result.greedy_cost))
    return "holds", f"The method is no worse than greedy: F = {numbers}.", [numbers]


def _against_optimum(g: Guarantees, factor: float) -> Judgement:
    """ρ(S*) ≥ factor · ρ(O), shown with the optimum or else with the bound on it."""
    if g.f_empty is None:
        return _NO_F_EMPTY
    empty = g.f_empty
    cost = g.result.cost
    bound = g.optimum.lower_bound
    share = (empty - cost) / (empty - bound)
    sign, least = ("=", "") if g.optimum.proved else ("≥", "at least ")
    return (
        "holds",
        f"Counting down from F = {_costs(empty)[0]}, a stand-in for no sinks, the method must save at least "
        f"{_at_least(factor)} of what {wording(g.result.objective).optimum} saves. It saves {least}{_at_least(share)}.",
        [f"ρ(S*) / ρ(O) {sign} ({empty:,.6g} − {cost:,.6g}) / ({empty:,.6g} − {bound:,.6g}) ≥ {factor:.4f}"],
    )


def _corollary_1(g: Guarantees) -> Judgement:
    return _against_optimum(g, NWF) if g.greedy_is_starter else _no_starter(g)


def _proposition_2(g: Guarantees) -> Judgement:
    ours = g.result.cost
    greedy = g.result.greedy_cost
    if not beats(ours, greedy):
        how = "loses to" if beats(greedy, ours) else "only ties with"
        working = [] if g.chi is None else [f"χ = {round(g.chi, 9) + 0:.4g}"]
        return "does not apply", f"The method {how} greedy: {_against_greedy(g)}.", working
    if g.chi is None:
        return _NO_F_EMPTY
    verdict, conclusion, working = _against_optimum(g, (1 + g.chi) * NWF)
    return verdict, conclusion, [f"χ = ρ(S*) / ρ(Sᵍ) − 1 = {g.chi:.4g}", *working]


def _borkar(g: Guarantees) -> Judgement:
    """The paper divides by the free optimum. Greedy has then only K − 1 picks to match K, and 1 − 1/e can fail."""
    k = g.result.size
    first = g.result.greedy_path.steps[0]
    if k == 1:
        why = "one node to add" if g.result.kept else "K = 1"
        return "vacuous", f"With {why}, greedy stops at its first pick, and the ratio is 0 / 0.", []
    if not beats(g.result.greedy_cost, first.cost):
        return "vacuous", "No node gains anything after greedy's first pick, and the ratio is 0 / 0.", []
    if g.best_with_first_pick is None:
        return (
            "too large to compute",
            "The ratio is at least 63.2%, but the best set with greedy's first pick is out of reach.",
            [],
        )
    gained = first.cost - g.result.greedy_cost
    ratio = gained / (first.cost - g.best_with_first_pick)
    working = [f"{gained:,.6g} / {first.cost - g.best_with_first_pick:,.6g} = {ratio:.4f} ≥ {NWF:.4f}"]
    if g.optimum.proved:
        counting = f", with K counting the {k} added nodes" if g.result.kept else ""
        working.append(
            f"Against O, which need not hold that pick, it is {gained / (first.cost - g.optimum.cost):.4f}. There only "
            f"1 − (1 − 1/K)ᴷ⁻¹ = {1 - (1 - 1 / k) ** (k - 1):.4f} is guaranteed{counting}."
        )
    conclusion = (
        f"After its first pick, node {first.pick}, classic greedy must make at least {_at_least(NWF)} of the largest "
        f"drop in F that keeps that node. It makes {_at_least(ratio)}."
    )
    return "holds", conclusion, working


def _constants(g: Guarantees) -> str:
    kappa = "κ = 1 (a bound, not computed)" if g.exact_kappa is None else f"κ = {g.kappa:.4g}"
    return f"{kappa},  γ = {g.gamma:.4g},  C = {g.result.c}"


def _beyond_curvature(g: Guarantees, size: int) -> Judgement | None:
    """κ is taken over L(ν, C) alone, so a κ below 1 says nothing of a set that is not known to be in it."""
    assert g.gamma is not None
    if g.kappa == 1 or 1 - g.gamma * (g.result.c - size) >= g.nu or g.result.c - size < 2:
        return None
    why = f"The shrinking of gains is measured on sets that reach ν, and {count(size, 'cover node')} need not reach it."
    return "does not apply", why, [_constants(g)]


def _sufficient_size(g: Guarantees) -> Judgement:
    if g.m_nu is None:
        return _NO_GAMMA
    working = [_constants(g), f"r(ν) = {g.r_nu},  m(ν) = {g.m_nu},  true m = {g.m}"]
    truth = f"The smallest set that reaches it has {count(g.m, 'node')}."
    if g.r_nu == 0:
        return (
            "vacuous",
            f"It says only that all C = {g.m_nu:,} nodes of the padded cover reach rank {exactly(g.nu)}. {truth}",
            working,
        )
    conclusion = f"Any {count(g.m_nu, 'node')} of the padded cover will reach rank {exactly(g.nu)}. {truth}"
    return _beyond_curvature(g, g.m_nu) or ("holds", conclusion, working)


def _converse(g: Guarantees) -> Judgement:
    rank = g.nu_for(g.m)
    if rank is None:
        return _NO_GAMMA
    working = [_constants(g), f"m = {g.m},  η̄ = {rank:.4g}"]
    if rank <= TOLERANCE:
        return "vacuous", f"For {count(g.m, 'cover node')} it promises no rank above 0, which any set has.", working
    return _beyond_curvature(g, g.m) or (
        "holds",
        f"Any {count(g.m, 'node')} of the padded cover will have rank at least {rounded(rank, 4, up=False)}.",
        working,
    )


def _proposition_3(g: Guarantees) -> Judgement:
    s = g.subset
    greedy = g.result.greedy_path.steps[-1].rank
    if g.nu >= 1:
        return "does not apply", "It needs ν below 1.", []
    if s is None:
        return "does not apply", "No starter grows into a set that lies inside the padded cover.", []
    working = [
        f"S = {_named(g, s.members)}",
        f"γ(S) = {s.gamma:.4g},  κ = {g.kappa:.4g}",
        f"η̄ = 1 − γ(S) Σₜ κᵗ⁻¹ = {s.eta_bar:.4f},  ρ̄(S) = {s.rank:.4f},  ρ̄(Sᵍ) = {greedy:.4f}",
    ]
    bar = min(g.nu, s.eta_bar)
    if bar <= TOLERANCE:
        return "does not apply", "Greedy's rank must be below a bound, and here that bound is not above 0.", working
    if greedy >= bar - TOLERANCE:
        return "does not apply", f"Greedy does too well: its rank is {greedy:.4f}, not below {bar:.4f}.", working
    if s.rank <= s.eta_bar + TOLERANCE:
        return "does not apply", f"The set's rank, {s.rank:.4f}, only equals its bound, and must exceed it.", working
    if g.delta is None:
        return _NO_F_EMPTY
    least = g.delta / (1 - g.delta)
    return (
        "holds",
        f"The set {_named(g, s.members)} alone shows that the method saves over {_at_least(least)} more than greedy, "
        f"counting down from F = {_costs(g.f_empty or 0)[0]}, a stand-in for no sinks. It saves {g.chi:.2%} more.",
        [*working, f"δ = {g.delta:.4g},  δ / (1 − δ) = {least:.4g} < χ = {g.chi:.4g}"],
    )
