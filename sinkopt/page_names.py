"""The list of the app's pages, in the order of the navigation. The app opens on the first.

To add one, write `sinkopt/ui/pages/NAME.py`, which defines `PAGE`, and put its name in `PageName`. The navigation, the
page's address, saved work and the tests all follow. The list is here and not in `ui/` because saved work is checked
against it without Streamlit.
"""

from typing import Literal, get_args

PageName = Literal["watch", "answer", "graph", "lattice", "compare", "walkers", "learn"]

PAGE_NAMES: tuple[str, ...] = get_args(PageName)
FIRST_PAGE = PAGE_NAMES[0]
