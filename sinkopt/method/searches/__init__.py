"""The list of searches. To add one, write a file here that defines `SEARCH`, and put its name in `Method`.

The commands' choices, the sidebar, Watch, Compare, the report, saved work and the tests all follow.
"""

from importlib import import_module
from typing import Literal, get_args

from sinkopt.errors import SinkoptError
from sinkopt.method.search import Search

Method = Literal["extension", "greedy", "backward", "exchange", "exact"]

SEARCHES: dict[str, Search] = {name: import_module(f"{__name__}.{name}").SEARCH for name in get_args(Method)}


def proving_search() -> Search:
    return next(search for search in SEARCHES.values() if search.proves)


def search_named(name: object) -> Search:
    if not isinstance(name, str) or name not in SEARCHES:
        raise SinkoptError(f"There is no method {name!r}. Choose one of {', '.join(SEARCHES)}.")
    return SEARCHES[name]
