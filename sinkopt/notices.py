"""What was changed, assumed or cut short on the way to an answer."""

from typing import Literal

Kind = Literal[
    "reading",  # how a file was read
    "unreadable-weight",
    "graph",  # how the graph is walked
    "chain",  # it was recognised as a Markov chain
    "may-be-chain",
    "unchosen-weight",  # several columns could be the weight, so none was taken
    "unused-directions",
    "unused-weights",
    "zero-ties",  # left out of the graph as it was read
    "zero-weights",
    "dropped-loops",
    "kept-loops",
    "scenario",  # sources, kept and forbidden nodes
    "default",  # a default that had to give way
    "cap",
    "trivial",
    "rounding",
    "unproved",
    "stopped",  # unproved, because the user asked
    "loose-bound",
    "claim",  # that a set was proved when it was saved
    "picture",  # what a figure leaves out
]


class Notice(str):
    """A sentence for the user. Code that reacts to one looks at its `kind`, never at its words."""

    kind: Kind

    def __new__(cls, kind: Kind, text: str) -> "Notice":
        notice = super().__new__(cls, text)
        notice.kind = kind
        return notice

    def __getnewargs__(self) -> tuple[Kind, str]:  # type: ignore[override]
        return self.kind, str(self)
