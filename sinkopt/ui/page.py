"""What a page is. `sinkopt.page_names` has the list of them."""

from collections.abc import Callable
from dataclasses import dataclass

from sinkopt.ui.state.session import Session

FollowUp = Callable[[], bool]
"""Work to do once a page is on screen, such as the optimality check. It returns whether to draw the page again."""


@dataclass(frozen=True)
class Page:
    """One page of the app, with its title and Material icon in the navigation.

    `draw` puts it on screen, and may return a follow-up. If it raises a `SinkoptError`, that refusal is shown with its
    fixes. A page that `shows_graph` is about the visitor's graph, and has the sidebar and the marks beside it.
    """

    title: str
    icon: str
    draw: Callable[[Session], FollowUp | None]
    shows_graph: bool = True
