"""What each guarantee of section 4 states, and what its symbols mean. All of it is plain text."""

from typing import NamedTuple


class Statement(NamedTuple):
    """The wording of one guarantee, which is the same for every graph."""

    name: str
    title: str
    hypothesis: str
    formula: str
    terms: tuple[str, ...]


_OURS = "S* is the method's answer."
_GREEDYS = "Sᵍ is classic greedy's answer."
_OPTIMUM = "O is a set with the least F that is allowed."
_RHO = "ρ is a set's saving: how far its F is below the stand-in for no sinks, rescaled. It is not the rank."
_CHI = "χ is how much more the method saves than greedy, as a share of greedy's saving."
_RANK = "ρ̄ is the rank: 0 for the worst single node, and 1 for the padded cover."
_GAMMA = "γ is the most rank that one more node of the cover can add."
_KAPPA = "κ is the largest share of its gain that a node keeps when another sink is added."
_ETA = "η̄ is the rank that γ and κ guarantee to a part of the cover. Below 0 it promises nothing."

_COVER = "A vertex cover touches every edge. It is padded with other nodes until it has C."

_IS_A_STARTER = "Greedy passes through one of the starters."

STATEMENTS = (
    Statement("Lemma 2", "No worse than greedy", _IS_A_STARTER, "F(S*) ≤ F(Sᵍ)   (13)", (_OURS, _GREEDYS)),
    Statement(
        "Corollary 1",
        "A share of the best saving",
        _IS_A_STARTER,
        "ρ(S*) ≥ (1 − 1/e) ρ(O)   (14)",
        (_OURS, _OPTIMUM, _RHO),
    ),
    Statement(
        "Proposition 2",
        "Beating greedy raises the share",
        "The method beats greedy.",
        "ρ(S*) ≥ (1 + χ)(1 − 1/e) ρ(O)   (15)",
        (_OURS, _GREEDYS, _OPTIMUM, _RHO, _CHI),
    ),
    Statement(
        "Borkar's ratio",
        "What greedy itself is sure of",
        "Greedy is compared only with sets that hold its first pick.",
        "(F({a}) − F(Sᵍ)) / (F({a}) − F(Oₐ)) ≥ 1 − 1/e",
        (_GREEDYS, "Its first pick is a, and Oₐ is the best set of K that holds a."),
    ),
    Statement(
        "A size that suffices",
        "How many cover nodes reach ν",
        "The nodes come from the vertex cover, padded to C nodes.",
        "m(ν) = C − r(ν),  r(ν) = the largest r with 1 − γ Σₜ κᵗ⁻¹ ≥ ν   (22, 23)",
        ("r(ν) nodes can leave the cover, and m(ν) stay. The starters have m nodes.", _COVER, _GAMMA, _KAPPA),
    ),
    Statement(
        "The ν that m guarantees",
        "The rank of a few cover nodes",
        "The set is as large as a starter, and comes from the vertex cover, padded to C nodes.",
        "ρ̄(S) ≥ η̄ = 1 − γ Σₜ κᵗ⁻¹,  t = 1 … C − m   (21)",
        ("S is the set, and m its size.", _COVER, _RANK, _GAMMA, _KAPPA, _ETA),
    ),
    Statement(
        "Proposition 3",
        "A lead over greedy, known in advance",
        "A starter grows into a set inside the padded cover whose rank exceeds its bound, "
        "while greedy's rank is below both that bound and ν.",
        "χ > δ / (1 − δ),  1 − δ = ρ(Sᵍ) / η   (24, 25)",
        (
            "S is that set.",
            _GREEDYS,
            _COVER,
            _RANK,
            _RHO,
            _CHI,
            _GAMMA,
            _KAPPA,
            _ETA,
            "η is the same bound as a saving, and δ is the share by which greedy falls short of it.",
        ),
    ),
)
