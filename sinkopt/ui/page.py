"""What a page is. `sinkopt.page_names` has the list of them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from sinkopt.method.searches import SEARCHES
from sinkopt.ui.state.session import Session

FollowUp = Callable[[], bool]
"""Work to do once a page is on screen, such as the optimality check. It returns whether to draw the page again."""


def settings_of_the_search(session: Session) -> Collection[str]:
    """For a page that shows the chosen search's answer."""
    return "method", *SEARCHES[session.graph.settings.method].settings


@dataclass(frozen=True)
class Page:
    """One page of the app, with its title and Material icon in the navigation.

    `draw` puts it on screen, and may return a follow-up. If it raises a `SinkoptError`, that refusal is shown with its
    fixes. A page that `shows_graph` is about the visitor's graph, and has the sidebar and the marks beside it.
    `settings` names those of "method", "nu", "c" and "starters" that change the page, and so are in the sidebar.
    So is K, if the page `uses_k`.
    """

    title: str
    icon: str
    draw: Callable[[Session], FollowUp | None]
    shows_graph: bool = True
    settings: Callable[[Session], Collection[str]] = settings_of_the_search
    uses_k: Callable[[Session], bool] = lambda _: True
