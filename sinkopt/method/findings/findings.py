"""The one object that is handed to every search on an objective."""

from sinkopt.method.findings.covers import Covers
from sinkopt.method.findings.memo import Memo
from sinkopt.method.findings.records import Records
from sinkopt.method.findings.stairs import Stairs
from sinkopt.method.objective import Objective


class Findings:
    """What has been worked out for one objective, so that a new K, ν, C or search does not work it out again.

    It only holds the four parts. `covers` gives the ranking for a request, `stairs` the best sets of the smallest
    sizes, `records` the best set and bound known at each size, and `memo` any other slow work that searches share.
    """

    def __init__(self, objective: Objective) -> None:
        self.objective = objective
        self.covers = Covers(objective)
        self.stairs = Stairs(objective)
        self.records = Records(objective, self.stairs)
        self.memo = Memo()
