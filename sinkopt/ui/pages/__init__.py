"""One module for each page, each of which defines `PAGE`. `sinkopt.page_names` lists them, and says how to add one."""

from importlib import import_module

from sinkopt.page_names import PAGE_NAMES
from sinkopt.ui.page import Page

PAGES: dict[str, Page] = {name: import_module(f"{__name__}.{name}").PAGE for name in PAGE_NAMES}
