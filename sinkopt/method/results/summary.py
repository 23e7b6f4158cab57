"""A result or an assessment in a few rows of words, for a terminal or a notebook."""

import html
from collections.abc import Iterable, Sequence

from sinkopt.errors import count, exactly, joined, name_some
from sinkopt.method.assessment import Assessment
from sinkopt.method.results.optimality import Optimality
from sinkopt.method.results.risk_words import RiskWords, steps_text
from sinkopt.method.results.solution import Solution
from sinkopt.method.results.verdict import FREE, closeness, rounded, wording
from sinkopt.method.ties import beats
from sinkopt.names import write_names

_TIED = {True: "also optimal", False: "as good"}
"""The heading of a tied optimum's row, by whether the choice was free."""


def summary(result: Solution, optimality: Optimality) -> list[tuple[str, str]]:
    cost = _decimal(result.cost)
    known = optimality.record
    words = wording(result.objective)
    if not optimality.proved and result.optimum is not None:
        cost += f" (unproved; {words.least_cost} is at least {_rounded_down(optimality.lower_bound)})"
    elif optimality.proved and optimality.verdict:
        cost += f" ({optimality.verdict})"
    method = f"{result.method}, C = {result.c}"
    if result.origins is not None:
        starters = count(len(result.origins.sets), f"{result.origins.kind} starter")
        method += f", nu = {exactly(result.nu)}, m = {result.m}, {starters}"

    rows = [("sinks", write_names(result.sinks)), ("F", cost), ("rank", f"{result.rank:.6f}"), ("method", method)]
    if not optimality.proved:
        rows.insert(2, ("verdict", optimality.verdict))
    if beats(known.cost, result.cost):
        best = f"F = {_decimal(optimality.best_cost)} ({closeness(known.cost, known.lower_bound, words)})"
        rows.insert(3, ("best", f"{best}: {write_names(optimality.best_sinks)}"))
    if result.kept:
        rows.append(("kept", write_names(result.kept)))
    if result.forbidden:
        rows.append(("forbidden", name_some(result.forbidden, 10)))
    if not result.objective.starts_everywhere:
        walkers = (label if number == 1 else f"{label} × {number:g}" for label, number in result.sources.items())
        rows.append(("sources", name_some(walkers, 10)))
    rows += [(_TIED[words == FREE], write_names(tied)) for tied in result.optima[1:]]
    if not result.is_greedy:
        rows.append(("greedy", f"F = {_decimal(result.greedy_cost)}: {write_names(result.greedy_sinks)}"))
    return rows


def risks_summary(risks: Assessment) -> list[tuple[str, str]]:
    words = RiskWords(risks, lambda node: str(risks.chain.labels[node]))
    rows = [
        ("sinks", joined(f"{sink} ({share:.1%})" for sink, share in risks.shares.items())),
        ("F", f"{_decimal(risks.cost)}, or {steps_text(risks.mean_steps)} a walker"),
        ("cut off", words.stranding_links()),
        ("links", words.costly_link()),
        ("lost sink", words.costly_sink()),
        ("worst off", words.worst_node()),
        ("arrivals", words.arrivals()),
        ("swaps", words.cheap_swaps(list(risks.substitutes()))),
    ]
    return [row for row in rows if row[1]]


def summary_html(result: Solution, optimality: Optimality) -> str:
    rows = [row for row in summary(result, optimality) if row[0] not in _TIED.values()]
    if result.size:
        rows.append(("proof", _proof(result, optimality)))
    return html_table([*rows, *(("note", notice) for notice in optimality.notices)])


def _proof(result: Solution, optimality: Optimality) -> str:
    optimal = wording(result.objective).optimal
    rival = f"set of {count(result.k, 'node')}"
    if result.forbidden:
        rival = f"allowed {rival}"
    if result.kept:
        rival += " that holds the kept sinks"
    if optimality.proved:
        how_many = f"{len(result.optima):,}" + ("" if optimality.record.complete else " of those")
        ties = f" See result.optima for {how_many} that tie." if result.optima[1:] else ""
        return f"No other {rival} has a smaller F.{ties}"
    if optimality.record.proved:
        return f"Not {optimal}. No {rival} has a smaller F than the best known."
    return f"Not proved {optimal}. No {rival} has F below {_rounded_down(optimality.lower_bound)}."


def html_table(rows: Iterable[Sequence[str]]) -> str:
    """Each row's first cell is its heading. The classes keep MathJax from reading a name's dollar signs as TeX."""

    def cell(tag: str, text: str) -> str:
        return f'<{tag} style="text-align:left;vertical-align:top">{html.escape(text)}</{tag}>'

    body = "".join(f"<tr>{cell('th', head)}{''.join(cell('td', text) for text in rest)}</tr>" for head, *rest in rows)
    return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'


def _rounded_down(bound: float) -> str:
    return rounded(bound, 7, up=False)


def _decimal(cost: float) -> str:
    """Six places, or six digits where fractions of a walker make F small."""
    return f"{cost:.6g}" if 0 < cost < 0.1 else f"{cost:.6f}"
