"""Each guarantee of section 4 as hypothesis, verdict and conclusion, with one graph's numbers put in."""

import math
from dataclasses import dataclass
from typing import Literal

from sinkopt.errors import count, exactly, name_some
from sinkopt.method.guarantees.measures import Guarantees
from sinkopt.method.summary import html_table
from sinkopt.method.ties import TOLERANCE, beats
from sinkopt.walk.chain import Members

Verdict = Literal["holds", "does not apply", "vacuous", "too large to compute"]
Finding = tuple[Verdict, str, list[str]]

NWF = 1 - 1 / math.e
"""Nemhauser, Wolsey and Fisher's ratio."""

_NO_F_EMPTY: Finding = ("too large to compute", "ρ needs F(∅), and this graph has too many pairs of nodes.", [])
_NO_GAMMA: Finding = ("too large to compute", "γ needs every pair of cover nodes, and there are too many.", [])
_FLAT: Finding = ("vacuous", "F_max equals F_min, so every set is optimal.", [])
_NO_COVER: Finding = (
    "does not apply",
    "It relies on a vertex cover being optimal, which can fail with chosen sources, loops, or kept or forbidden nodes.",
    [],
)


@dataclass(frozen=True)
class Claim:
    """One guarantee. `formula` is the paper's, and `working` has this graph's numbers put in."""

    name: str
    hypothesis: str
    verdict: Verdict
    conclusion: str
    formula: str
    working: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name}: {self.verdict}. {self.conclusion}"


class Claims(tuple[Claim, ...]):
    """A tuple that shows as a line, or in a notebook as a row, for each claim."""

    def __repr__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_html_(self) -> str:
        return html_table((claim.name, claim.verdict, claim.conclusion) for claim in self)


def claims(g: Guarantees) -> Claims:
    starter = "Greedy's own m-set is a starter."
    statements = [
        ("Lemma 2", starter, "F(S*) ≤ F(S_g)   (13)", _lemma_2),
        ("Corollary 1", starter, "ρ(S*) ≥ (1 − 1/e) ρ(O)   (14)", _corollary_1),
        ("Proposition 2", "The method beats greedy.", "ρ(S*) ≥ (1 + χ)(1 − 1/e) ρ(O)   (15)", _proposition_2),
        (
            "Borkar's ratio",
            "Greedy starts from a, and O_a is the best K-set that holds a.",
            "(F({a}) − F(S_g)) / (F({a}) − F(O_a)) ≥ 1 − 1/e",
            _borkar,
        ),
        (
            "A size that suffices",
            "κ and γ bound what each node of the cover adds.",
            "m(ν) = C − r(ν),  r(ν) = the largest r with 1 − γ Σₜ κᵗ⁻¹ ≥ ν   (22, 23)",
            _sufficient_size,
        ),
        (
            "The ν that m guarantees",
            "S is any m nodes of the cover.",
            "ρ̄(S) ≥ 1 − γ Σₜ κᵗ⁻¹,  t = 1 … C − m   (21)",
            _converse,
        ),
        (
            "Proposition 3",
            "An extension S lies in the cover, ρ̄(S) > η̄, and ρ̄(S_g) < min(ν, η̄).",
            "χ > δ / (1 − δ),  1 − δ = ρ(S_g) / η   (24, 25)",
            _proposition_3,
        ),
    ]
    found = []
    for name, hypothesis, formula, judge in statements:
        if judge in (_sufficient_size, _converse, _proposition_3) and not g.result.objective.is_the_papers:
            verdict, conclusion, working = _NO_COVER
        else:
            verdict, conclusion, working = _FLAT if g.result.ranking.flat else judge(g)
        found.append(Claim(name, hypothesis, verdict, conclusion, formula, tuple(working)))
    return Claims(found)


def _named(g: Guarantees, members: Members) -> str:
    return "{" + name_some(g.result.chain.named(members), 6) + "}"


def _no_starter(g: Guarantees) -> Finding:
    step, result = g.result.greedy_path.steps[g.m - 1], g.result
    assert result.origins is not None
    if step.cost > result.ranking.threshold(g.nu):
        why = f"has rank {step.rank:.4f}, below ν = {exactly(g.nu)}"
    else:
        why = f"reaches ν but is not among the {result.origins.kind} starters that were extended"
    outcome = "The method loses" if beats(result.greedy_cost, result.cost) else "Nothing was promised"
    return (
        "does not apply",
        f"Greedy's {_named(g, step.members)} {why}. {outcome}: "
        f"F = {result.cost:,.6g} against {result.greedy_cost:,.6g}.",
        [],
    )


def _lemma_2(g: Guarantees) -> Finding:
    if not g.greedy_is_starter:
        return _no_starter(g)
    numbers = f"{g.result.cost:,.6g} ≤ {g.result.greedy_cost:,.6g}"
    return "holds", f"The method is no worse than greedy: F = {numbers}.", [numbers]


def _against_optimum(g: Guarantees, factor: float) -> Finding:
    """ρ(S*) ≥ factor · ρ(O), shown with the optimum or else with the bound on it."""
    rho, best = g.rho(g.result.cost), g.rho(g.optimum.lower_bound)
    if rho is None or best is None:
        return _NO_F_EMPTY
    sign, least = ("=", "") if g.optimum.proved else ("≤", "at least ")
    return (
        "holds",
        f"Its normalised rank ρ is at least {factor:.1%} of the optimum's. In fact it is {least}{rho / best:.1%}.",
        [f"F(∅) = {g.f_empty:,.6g},  ρ(S*) = {rho:.4f},  ρ(O) {sign} {best:.4f}", f"{rho:.4f} ≥ {factor:.4f} · ρ(O)"],
    )


def _corollary_1(g: Guarantees) -> Finding:
    return _against_optimum(g, NWF) if g.greedy_is_starter else _no_starter(g)


def _proposition_2(g: Guarantees) -> Finding:
    ours, greedy = g.result.cost, g.result.greedy_cost
    if not beats(ours, greedy):
        how = "loses to" if beats(greedy, ours) else "only ties with"
        working = [] if g.chi is None else [f"χ = {round(g.chi, 9) + 0:.4g}"]
        return "does not apply", f"The method {how} greedy: F = {ours:,.6g} against {greedy:,.6g}.", working
    if g.chi is None:
        return _NO_F_EMPTY
    verdict, conclusion, working = _against_optimum(g, (1 + g.chi) * NWF)
    return verdict, f"χ = {g.chi:.2%}. {conclusion}", [f"χ = ρ(S*) / ρ(S_g) − 1 = {g.chi:.4g}", *working]


def _borkar(g: Guarantees) -> Finding:
    """The paper divides by the free optimum. Greedy has then only K − 1 picks to match K, and 1 − 1/e can fail."""
    k, first = g.result.size, g.result.greedy_path.steps[0]
    if k == 1:
        why = "one node to add," if g.result.kept else "K = 1"
        return "vacuous", f"With {why} greedy adds nothing to a, and the ratio is 0 / 0.", []
    if not beats(g.result.greedy_cost, first.cost):
        return "vacuous", "No node gains anything once a is a sink, and the ratio is 0 / 0.", []
    if g.best_with_first_pick is None:
        return "too large to compute", "The ratio is at least 63.2%, but O_a is out of reach here.", []
    gained = first.cost - g.result.greedy_cost
    ratio = gained / (first.cost - g.best_with_first_pick)
    working = [f"{gained:,.6g} / {first.cost - g.best_with_first_pick:,.6g} = {ratio:.4f} ≥ {NWF:.4f}"]
    if g.optimum.proved:
        counting = f", with K counting the {k} added nodes" if g.result.kept else ""
        working.append(
            f"Against the free optimum O it is {gained / (first.cost - g.optimum.cost):.4f}. There only "
            f"1 − (1 − 1/K)ᴷ⁻¹ = {1 - (1 - 1 / k) ** (k - 1):.4f} is guaranteed{counting}."
        )
    return ("holds", f"From a = {first.pick}, greedy makes {ratio:.1%} of the best possible drop in F.", working)


def _constants(g: Guarantees) -> str:
    kappa = "κ = 1 (a bound, not computed)" if g.exact_kappa is None else f"κ = {g.kappa:.4g}"
    return f"{kappa},  γ = {g.gamma:.4g},  C = {g.result.c}"


def _beyond_curvature(g: Guarantees, size: int) -> Finding | None:
    """κ is taken over L(ν, C) alone, so a κ below 1 says nothing of a set that is not known to be in it."""
    assert g.gamma is not None
    if g.kappa == 1 or 1 - g.gamma * (g.result.c - size) >= g.nu or g.result.c - size < 2:
        return None
    why = f"κ = {g.kappa:.4g} is measured on L(ν, C), and {size} nodes of the cover need not lie in it."
    return "does not apply", why, [_constants(g)]


def _sufficient_size(g: Guarantees) -> Finding:
    if g.m_nu is None:
        return _NO_GAMMA
    working = [_constants(g), f"r(ν) = {g.r_nu},  m(ν) = {g.m_nu},  true m = {g.m}"]
    if g.r_nu == 0:
        return (
            "vacuous",
            f"r(ν) = 0, so it says only that all C = {g.m_nu:,} nodes suffice. The true m is {g.m}.",
            working,
        )
    conclusion = f"m(ν) = {count(g.m_nu, 'node')} of the cover suffice for rank {exactly(g.nu)}. The true m is {g.m}."
    return _beyond_curvature(g, g.m_nu) or ("holds", conclusion, working)


def _converse(g: Guarantees) -> Finding:
    rank = g.nu_for(g.m)
    if rank is None:
        return _NO_GAMMA
    working = [_constants(g), f"m = {g.m},  η̄ = {rank:.4g}"]
    if rank <= TOLERANCE:
        return ("vacuous", f"For m = {g.m} the bound is {rank:,.3g}, and every rank is at least 0 anyway.", working)
    return _beyond_curvature(g, g.m) or (
        "holds",
        f"Any {g.m} nodes of the cover have rank at least {rank:.4f}.",
        working,
    )


def _proposition_3(g: Guarantees) -> Finding:
    s, greedy = g.subset, g.result.greedy_path.steps[-1].rank
    if g.nu >= 1:
        return "does not apply", "It needs ν below 1.", []
    if s is None:
        return "does not apply", "No extension lies inside the cover.", []
    working = [
        f"S = {_named(g, s.members)}",
        f"γ_S = {s.gamma:.4g},  κ = {g.kappa:.4g}",
        f"η̄ = 1 − γ_S Σₜ κᵗ⁻¹ = {s.eta_bar:.4f},  ρ̄(S) = {s.rank:.4f},  ρ̄(S_g) = {greedy:.4f}",
    ]
    bar = min(g.nu, s.eta_bar)
    if greedy >= bar - TOLERANCE:
        return "does not apply", f"Greedy's rank {greedy:.4f} is not below min(ν, η̄) = {bar:.4f}.", working
    if s.rank <= s.eta_bar + TOLERANCE:
        return "does not apply", f"ρ̄(S) = {s.rank:.4f} only equals η̄; it has to exceed it.", working
    if g.delta is None:
        return _NO_F_EMPTY
    least = g.delta / (1 - g.delta)
    return (
        "holds",
        f"S = {_named(g, s.members)} alone shows that the method "
        f"beats greedy by χ > {least:.2%}. In fact χ = {g.chi:.2%}.",
        [*working, f"δ = {g.delta:.4g},  δ / (1 − δ) = {least:.4g} < χ = {g.chi:.4g}"],
    )
