"""Where the app's own files are: inside the package in a wheel, beside it in a checkout."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_ROOT / "assets"


def library_script(name: str) -> Path:
    """The browser build of ``vis`` that pyvis ships, or of ``plotly`` that Plotly ships."""
    package, inside = {
        "vis": ("pyvis", "lib/vis-9.1.2/vis-network.min.js"),
        "plotly": ("plotly", "package_data/plotly.min.js"),
    }[name]
    spec = find_spec(package)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / inside


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def stage_style() -> str:
    """What all stages share, and then each one's own."""
    own = sorted((ASSETS / "stages").glob("*.css"))
    return asset("stage.css") + "".join(path.read_text(encoding="utf-8") for path in own)
