"""The app's Python, run without a browser by Streamlit's own test harness."""

import json
from pathlib import Path

from streamlit.testing.v1 import AppTest

ROOT = Path(__file__).parents[2]


def start():
    return AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()


def session_of(app):
    return app.session_state["sinkopt"]


def turn_to(app, page):
    session_of(app).screen.head_for(page)
    return app.run()


def scenes_of(app):
    """What the last run sent to each stage, by the stage's kind."""
    stages = [json.loads(stage.proto.json) for stage in app.get("bidi_component")]
    return {stage["kind"]: json.loads(stage["scene"]) for stage in stages}


def texts_of(app):
    """The app's messages, as HTML."""
    return " ".join(html.proto.body for html in app.get("html") if "<style" not in html.proto.body)
