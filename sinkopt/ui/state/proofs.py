"""What a graph's earlier studies have proved, for when their marks and their way of walking come back."""

from collections.abc import Hashable

from sinkopt.method.findings.records import Proofs
from sinkopt.study import Study

_MOST_QUESTIONS = 100


class EarlierProofs:
    """The proofs of the latest studies of one document. They hold no factorisation, and so take little memory."""

    def __init__(self) -> None:
        self._by_question: dict[Hashable, Proofs] = {}

    def keep(self, study: Study) -> None:
        if proofs := study.proofs():
            self._by_question.pop(study.question, None)
            self._by_question[study.question] = proofs
            if len(self._by_question) > _MOST_QUESTIONS:
                del self._by_question[next(iter(self._by_question))]

    def hand_to(self, study: Study) -> None:
        study.recall(self._by_question.get(study.question, ()))
