"""The scripts' own unit tests, which Node runs, and what the scripts share with Python."""

import json
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple, NotRequired, TypedDict

import pytest

from sinkopt.method.results.digits import number
from tests.js import scene_types

HERE = Path(__file__).parent


@pytest.mark.parametrize("name", sorted(path.name for path in HERE.glob("*.test.js")))
def test_script(name):
    if shutil.which("node") is None:
        pytest.skip("needs node")
    run = subprocess.run(["node", "--test", name], cwd=HERE, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stdout + run.stderr


def test_numbers_are_written_as_the_scripts_write_them():
    for case in json.loads((HERE / "numbers.json").read_text(encoding="utf-8")):
        text = case.pop("text")
        assert number(**case) == text


def test_the_scenes_types_are_current():
    written = scene_types.PATH.read_text(encoding="utf-8")
    assert written == scene_types.declarations(), f"A scene has changed. Run `{scene_types.COMMAND}`."


def test_python_types_become_what_json_makes_of_them():
    class Pair(NamedTuple):
        node: int
        cell: int | None

    class Example(TypedDict):
        pairs: Sequence[Pair]
        path: tuple[int | None, ...]
        spot: tuple[float, float]
        stamps: dict[str, bool]
        task: NotRequired[Literal["lose", "borrow"]]

    found = scene_types.Declarations()
    found.translate(Example)
    text = " ".join(found.text().split())
    assert "type Pair = [ node: number, cell: number | null, ];" in text
    assert "{ pairs: Pair[]; path: (number | null)[]; spot: [number, number]; stamps: Record<string, boolean>;" in text
    assert 'task?: "lose" | "borrow"; }' in text
    with pytest.raises(TypeError, match="no form in JSON"):
        found.translate(set[int])
    with pytest.raises(TypeError, match="need different names"):
        found.translate(TypedDict("Example", {}))
