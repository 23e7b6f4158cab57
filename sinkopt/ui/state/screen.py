"""What a browser tab is showing, apart from its graph."""

import secrets
import time
from collections.abc import Callable
from typing import TypedDict

from sinkopt.page_names import FIRST_PAGE

_MOST_SENTENCES = 12


class OfferedFile(TypedDict):
    """An HTML file that the visitor has asked for."""

    id: str
    name: str
    text: str


class Screen:
    """The page, dialog and messages of one tab. Anyone may read the attributes. Only the methods here change them.

    Attributes
    ----------
    page, run_began
        The page that is being drawn, and when this run of it began, on the monotonic clock.
    heading_for
        The page to turn to at the start of the next run, if any.
    dialog
        What draws the dialog that this run ends with, if any.
    sharing, wants_report
        Set from a click on Share or Report until the browser has said where its players stand, and which it was.
    file
        One for the browser to download, until it has.
    complaint
        A message that stays until it is dismissed, or another graph comes on show.
    presenting, is_narrow
        Whether figures are laid out for large text, and whether for a phone.
    """

    def __init__(self) -> None:
        self.page = FIRST_PAGE
        self.run_began = time.monotonic()
        self.heading_for: str | None = None
        self.dialog: Callable[[], None] | None = None
        self.sharing: str | None = None
        self.wants_report = False
        self.file: OfferedFile | None = None
        self.complaint = ""
        self.presenting = False
        self.is_narrow = False

    @property
    def awaits_dialog(self) -> bool:
        """Work that follows a page ends when a dialog opens, and nothing starts it again when the dialog closes."""
        return self.dialog is not None or self.sharing is not None

    @property
    def leaving_for(self) -> str | None:
        """The page that this run turns to at once, if that is not the one on show."""
        return None if self.heading_for == self.page else self.heading_for

    def begin_run(self, page: str) -> None:
        self.page = page
        self.run_began = time.monotonic()

    def head_for(self, page: str | None) -> None:
        self.heading_for = page

    def ask_for_dialog(self, draw: Callable[[], None]) -> None:
        self.dialog = draw

    def take_dialog(self) -> Callable[[], None] | None:
        """A dialog is drawn in one run only, so that any later run closes it."""
        dialog = self.dialog
        self.dialog = None
        return dialog

    def ask_to_share(self, wants_report: bool = False) -> None:
        self.sharing = secrets.token_hex(4)
        self.wants_report = wants_report

    def end_sharing(self) -> None:
        self.sharing = None

    def offer_file(self, name: str, text: str) -> None:
        self.file = OfferedFile(id=secrets.token_hex(4), name=name, text=text)

    def note_file_taken(self, file_id: object) -> None:
        if self.file and self.file["id"] == file_id:
            self.file = None

    def complain(self, *sentences: str) -> None:
        said = list(filter(None, sentences))
        more = len(said) - _MOST_SENTENCES
        self.complaint = "\n".join(said[:_MOST_SENTENCES]) + (f"\nThere are {more:,} more." if more > 0 else "")

    def dismiss_complaint(self) -> None:
        self.complaint = ""

    def set_presenting(self, presenting: bool) -> None:
        self.presenting = presenting

    def set_narrow(self, is_narrow: bool) -> None:
        self.is_narrow = is_narrow
