"""A link in a dialog, with who can open it, and as a QR code where a class could."""

import base64
import html
import io
from urllib.parse import urljoin

import segno
import streamlit as st

from sinkopt.errors import SinkoptError
from sinkopt.saved.workspace import Workspace
from sinkopt.ui.controls import text
from sinkopt.ui.hosting import addresses
from sinkopt.ui.state.session import Session

MOST_QR_CHARACTERS = 1250
"""These fit a code of 117 squares a side, which has nearly 5 pixels to a square on a 720-line screen."""

_WHO = {
    "computer": "Only this computer can open this link. For others on your network, start sinkopt with --host 0.0.0.0. "
    "Anyone else can be sent the report.",
    "network": "Anyone on this network can open this link, for as long as sinkopt is running here.",
    "host": "Anyone who can reach this server can open this link.",
}


def show_link(session: Session, saved: Workspace, holds: str) -> None:
    page = (st.context.url or "").rstrip("/")
    own = urljoin(page, ".") if page.endswith(f"/{session.screen.page}") else f"{page}/"
    reach, home = addresses.for_others(own, addresses.listening_on() or st.get_option("server.address") or "")
    link = None
    try:
        link = saved.link(home)
    except SinkoptError as error:
        text(str(error), "refusal")
    else:
        st.code(link, language=None)
        if link.notice:
            text(link.notice, "refusal")
        text(_WHO[reach], "who")
        st.caption(f"It holds {holds}. Someone with their own sinkopt can put its address before the #.")
    if reach != "computer":
        fits = link is not None and len(link) <= MOST_QR_CHARACTERS
        words = f"It opens this view, at {home}" if fits else f"It opens {home} alone, since the link is too long."
        st.html(_qr_code(str(link) if fits else home, words))


def _qr_code(address: str, words: str) -> str:
    """It fills the screen when it is opened."""
    picture = io.BytesIO()
    segno.make_qr(address, error="L").save(picture, kind="png", scale=8)
    source = f"data:image/png;base64,{base64.b64encode(picture.getvalue()).decode()}"
    shown = f'<img alt="A QR code" src="{source}"><p>{html.escape(words)}</p>'
    return f'<details class="so-qr"><summary>QR code for a class</summary>{shown}</details>'
