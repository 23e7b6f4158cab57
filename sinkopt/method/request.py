"""What the user asks for, and the checks that need no computation."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Literal, get_args

from sinkopt.errors import Fix, SinkoptError, count
from sinkopt.method.objective import Objective

StarterKind = Literal["greedoid", "cover", "all"]

STARTERS: tuple[str, ...] = get_args(StarterKind)
TIME_LIMIT = 30.0


@dataclass(frozen=True)
class Request:
    """The settings of one search.

    None means the default. `k` and `c` count the kept sinks, and `cover` holds names.
    """

    k: int
    method: str = "extension"
    nu: float | None = None
    c: int | None = None
    starters: str = "greedoid"
    cover: Iterable[Hashable] | None = None
    time_limit: float = TIME_LIMIT
    max_starters: int | None = None

    def check(self, objective: Objective) -> None:
        nodes = objective.nodes
        if self.starters not in STARTERS:
            raise SinkoptError(f"There is no kind of starters {self.starters!r}. Choose one of {', '.join(STARTERS)}.")
        _require_whole("K", "k", self.k, 1, nodes)
        _require_k_fits(self.k, objective)
        if self.c is not None:
            _require_whole("C", "c", self.c, 1, nodes)
            if self.k > self.c:
                raise SinkoptError(
                    f"K = {self.k} is more than the reference size C = {self.c}. "
                    f"Use C = {self.k} or more, or K = {self.c} or less.",
                    Fix("Choose C automatically", {"c": None}),
                    Fix(f"Set K = {self.c}", {"k": self.c}),
                )
        if self.nu is not None and not (_is_number(self.nu) and 0 <= self.nu <= 1):
            raise bad_nu(self.nu)
        if not (_is_number(self.time_limit) and self.time_limit > 0):
            raise SinkoptError(f"The time limit must be a positive number of seconds, not {self.time_limit!r}. Try 30.")
        if self.max_starters is not None and not (isinstance(self.max_starters, Integral) and self.max_starters > 0):
            raise SinkoptError(f"The most starters must be a whole number from 1, not {self.max_starters!r}. Try 100.")


def bad_nu(nu: object) -> SinkoptError:
    return SinkoptError(
        f"The quality threshold ν must be above 0 and at most 1, not {nu!r}. Try ν = 0.9.",
        Fix("Choose ν automatically", {"nu": None}),
    )


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and not math.isnan(value)


def _require_k_fits(k: int, objective: Objective) -> None:
    kept = len(objective.kept)
    allowed = objective.nodes - len(objective.forbidden)
    if k < kept:
        raise SinkoptError(
            f"K = {k} is less than the {kept:,} kept sinks, which count towards it. "
            f"Use K = {kept} or more, or keep fewer.",
            Fix(f"Set K = {kept}", {"k": kept}),
        )
    if k > allowed:
        raise SinkoptError(
            f"K = {k} is more than the {count(allowed, 'node')} left once {len(objective.forbidden):,} are forbidden. "
            f"Use K = {allowed} or less, or forbid fewer.",
            Fix(f"Set K = {allowed}", {"k": allowed}),
        )


def _require_whole(symbol: str, name: str, value: object, least: int, most: int) -> None:
    whole = int(value) if isinstance(value, Integral) and not isinstance(value, bool) else None
    if whole is None or not least <= whole <= most:
        wanted = 2 if whole is None else whole
        works = most if name == "c" else max(least, min(most - 1, wanted))
        raise SinkoptError(
            f"{symbol} must be a whole number from {least} to {most} (the number of nodes), not {value!r}. "
            f"Try {symbol} = {works}.",
            Fix(f"Set {symbol} = {works}", {name: works}),
        )
