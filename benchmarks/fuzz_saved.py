"""Seeded mutation fuzzer for links and workspace files, and for the saved views in them and in the browser.

    python -m benchmarks.fuzz_saved --seconds 180 [--seed 0]

The seconds go to each of the two. Every outcome must be a SinkoptError, or a workspace that saves again
unchanged and can be renamed, drawn and solved (or refused) in turn.
"""

import argparse
import base64
import contextlib
import copy
import json
import random
import time
import zlib
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from sinkopt.errors import SinkoptError
from sinkopt.figures.report import report_of
from sinkopt.figures.scenes.drawing import drawing
from sinkopt.figures.scenes.encoding import to_json
from sinkopt.figures.scenes.saved_sets import of_one_graph, saved_alternatives
from sinkopt.figures.scenes.watch import Watch
from sinkopt.graphs import naming
from sinkopt.method.results.optimality import find_optima
from sinkopt.saved import workspace
from sinkopt.study import Study
from sinkopt.ui.state.deck import Deck

DATA = Path(__file__).parents[1] / "tests" / "data"
ORIGINALS = [
    *(json.loads(path.read_bytes()) for path in sorted(DATA.glob("version-*.sinkopt.json"))),
    workspace.unpack((DATA / "version-2.link.txt").read_text("ascii").strip().rpartition(workspace.LINK_MARK)[2]),
]
ODD_VALUES = [
    None, True, False, 0, 1, 2, 3, -1, 0.5, 1e308, 5e-324, 10**400, float("nan"), float("inf"), "", "nan", "exact",
    "\ud800", "</script>", "x" * 5000, [], [[]], [0, 0, 0], [0, 1, -2], ["a"], {}, {"a": {"b": {}}},
    "x", "code", "depth", "text", "real", "mill", ["mill", "mill"], 2**53,
]  # fmt: skip


def mutated(original: Any, dice: random.Random) -> Any:
    data = copy.deepcopy(original)
    for _ in range(dice.randint(1, 3)):
        holder = data
        while holder:
            key = dice.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not isinstance(holder[key], dict | list) or dice.random() < 0.15:
                if dice.random() < 0.2:
                    del holder[key]
                else:
                    holder[key] = copy.deepcopy(dice.choice(ODD_VALUES))
                break
            holder = holder[key]
    return data


def damaged(data: bytes, dice: random.Random) -> bytes:
    start = dice.randrange(len(data))
    middle = dice.choice([b"", dice.randbytes(3), b"[" * 5000, b"9" * 5000, data[start:][:20]])
    return data[:start] + middle + data[start + dice.choice([0, 1, 10, len(data)]) :]


def case(kind: str, seed: int) -> str:
    dice = random.Random(seed)
    original = dice.choice(ORIGINALS)
    text = json.dumps(mutated(original, dice) if seed % 3 else original).encode()
    text = damaged(text, dice) if seed % 6 == 0 else text
    try:
        if kind == "file":
            opened = workspace.from_file(text)
        else:
            link = base64.urlsafe_b64encode(zlib.compress(text))
            opened = workspace.from_link((damaged(link, dice) if seed % 6 == 3 else link).decode("latin-1"))
    except SinkoptError:
        return "refused"
    assert workspace.from_file(opened.file().encode()).file() == opened.file()
    _through_the_browser(opened, dice)
    settings = opened.settings
    graph = drawing(opened.document, settings.directed, settings.weighted)
    for attribute in naming.choices(opened.document):
        renamed = replace(opened, document=naming.named_by(opened.document, attribute))
        assert workspace.from_file(renamed.file().encode()).document.nodes == renamed.document.nodes
    study = Study(opened.document, settings.weighted, settings.directed, settings.scenario())
    with contextlib.suppress(SinkoptError):
        if opened.best:
            study.take_saved(opened.best)
        to_json(saved_alternatives(study, of_one_graph(opened.saved_views, opened.document)))
        result = study.solve(settings)
        to_json(Watch(result, find_optima(result, briefly=True)).scene(graph, study.notices()))
    if opened.saved_views and seed % 10 == 1:
        with contextlib.suppress(SinkoptError):
            report_of(opened)
    return "opened"


def _through_the_browser(opened: workspace.Workspace, dice: random.Random) -> None:
    """Of the views that the browser stores, one is damaged. The others must come back as they were."""
    sent, back = Deck(), Deck()
    sent.add(opened.saved_views)
    for number, (view_id, record) in enumerate(json.loads(to_json(sent.unsent())).items()):
        with contextlib.suppress(SinkoptError):
            back.take(view_id, 1, record if number else mutated(record, dice))
        assert not number or back.view(view_id) == sent.view(view_id)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    for form in "file", "link":
        outcomes: Counter[str] = Counter()
        end = time.monotonic() + arguments.seconds
        slowest = 0.0
        while (began := time.monotonic()) < end:
            number = arguments.seed + outcomes.total()
            try:
                outcomes[case(form, number)] += 1
            except Exception as error:
                raise SystemExit(f"{form}, seed {number}: {error!r}") from error
            slowest = max(slowest, time.monotonic() - began)
        print(f"{form}: {dict(outcomes)}, slowest {slowest:.2f} s")
