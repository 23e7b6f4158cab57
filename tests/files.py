"""What a report, a deck or the lesson holds, read without a browser."""

import base64
import json
import re
import zlib
from pathlib import Path


def content_of(page):
    """`page` is the HTML, or its path."""
    text = page.read_text(encoding="utf-8") if isinstance(page, Path) else page
    return json.loads(zlib.decompress(base64.b64decode(re.search(r'id="packed-content">([^<]*)', text)[1])))


def choices_in(content, tab):
    return [{name: content["values"][at] for name, at in choice["scene"].items()} for choice in tab["choices"]]


def scenes_in(page, view=0):
    """The scene that each of a view's tabs opens on, by the tab's name."""
    content = content_of(page)
    return {tab["name"]: choices_in(content, tab)[tab["first"]] for tab in content["views"][view]["pages"]}
