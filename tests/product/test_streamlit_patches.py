"""What sinkopt needs of Streamlit's internals. After an upgrade, the test that fails names what has broken."""

import ast
import inspect
import re
import tomllib
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import streamlit
from packaging.requirements import Requirement
from starlette.middleware import Middleware
from streamlit import cli_util, net_util
from streamlit.runtime import runtime
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.fragment import MemoryFragmentStorage
from streamlit.runtime.memory_session_storage import MemorySessionStorage
from streamlit.runtime.session_manager import SessionInfo
from streamlit.runtime.state import SafeSessionState, SessionState, session_state_proxy
from streamlit.runtime.websocket_session_manager import WebsocketSessionManager
from streamlit.testing.v1 import AppTest
from streamlit.web import bootstrap
from streamlit.web.server import server_util
from streamlit.web.server.starlette import starlette_app

from sinkopt.paths import ASSETS
from sinkopt.ui.hosting import addresses, patches
from tests.product.test_architecture import ROOT, imports, syntax

PUBLIC = {"components", "delta_generator"}


def test_stay_offline(monkeypatch):
    server_util.config.get_config_options()  # read now, since reading them needs the function that is replaced below
    for name in "get_internal_ip", "get_external_ip":
        monkeypatch.setattr(net_util, name, lambda: "foreign.test")
    monkeypatch.setattr(server_util.config, "get_option", {"server.enableCORS": True}.get)
    monkeypatch.setattr(server_util, "allowlisted_origins", list)
    assert server_util.is_url_from_allowed_origins("http://foreign.test")
    patches.stay_offline()
    assert not server_util.is_url_from_allowed_origins("http://foreign.test")


def test_add_middleware(monkeypatch):
    usual = starlette_app.create_streamlit_middleware
    monkeypatch.setattr(starlette_app, "create_streamlit_middleware", usual)
    patches.add_middleware(ours := Middleware(object))
    first, *rest = starlette_app.create_streamlit_middleware()
    assert first is ours and len(rest) == len(usual())
    assert "create_streamlit_middleware()" in inspect.getsource(starlette_app.create_starlette_app)


def test_set_flush_interval(monkeypatch):
    monkeypatch.setattr(runtime, "MESSAGE_FLUSH_INTERVAL_SECS", runtime.MESSAGE_FLUSH_INTERVAL_SECS)
    patches.set_flush_interval(7)
    assert runtime.MESSAGE_FLUSH_INTERVAL_SECS == 7
    assert "sleep(MESSAGE_FLUSH_INTERVAL_SECS)" in inspect.getsource(runtime.Runtime)


def test_run_in_this_process(monkeypatch):
    started = []
    monkeypatch.setattr(bootstrap, "load_config_options", lambda flag_options: None)
    monkeypatch.setattr(bootstrap, "run", lambda script, _hello, _args, options: started.append((script, options)))
    monkeypatch.setattr(patches.cli, "check_credentials", lambda: None)
    monkeypatch.setattr(patches.config, "_main_script_path", None)
    with pytest.raises(SystemExit, match="0"):
        patches.run_in_this_process(ROOT / "app.py", {"server.port": 8765})
    ((script, options),) = started
    assert (Path(script), options["server_port"]) == (ROOT / "app.py", 8765)


def test_open_browser(monkeypatch):
    monkeypatch.setattr(cli_util, "open_browser", (opened := []).append)
    for headless in "true", "false":
        monkeypatch.setenv("STREAMLIT_SERVER_HEADLESS", headless)
        patches.open_browser(f"headless is {headless}")
    assert opened == ["headless is false"]


def test_set_own_host(monkeypatch):
    monkeypatch.setattr(server_util, "get_display_address", server_util.get_display_address)
    patches.set_own_host(addresses.own_host("0.0.0.0"))
    assert server_util.get_display_address("0.0.0.0") == "127.0.0.1"
    assert "server_util.get_display_address(" in inspect.getsource(bootstrap._on_server_start)


def test_expire_sessions(monkeypatch):
    storage = MemorySessionStorage(ttl_seconds=0)
    manager = WebsocketSessionManager(storage, MagicMock(), MagicMock(), None)
    session = MagicMock(id="left")
    storage.save(SessionInfo(None, session))
    monkeypatch.setattr(runtime.Runtime, "_instance", SimpleNamespace(_session_mgr=manager))
    assert storage._cache._data and patches.expire_sessions() == set() and not storage._cache._data
    assert "self._session_mgr =" in inspect.getsource(runtime.Runtime)


def test_empty_session():
    session = AppSession.__new__(AppSession)
    session.shutdown = MagicMock()
    session._session_state, session._fragment_storage = SessionState(), MemoryFragmentStorage()
    old = session.session_state
    patches.empty_session(session)
    assert session.shutdown.called and session.session_state is not old
    assert "self._fragment_storage" in inspect.getsource(AppSession.__init__)


def test_give_way(monkeypatch):
    checks = []
    state = SafeSessionState(SessionState(), yield_callback=lambda: checks.append(True))
    monkeypatch.setattr(session_state_proxy, "get_session_state", lambda: state)
    patches.give_way()
    assert checks


def test_drawn_here():
    def script():
        import streamlit as st

        from sinkopt.ui.hosting.patches import drawn_here

        draw = drawn_here(lambda: st.text("outside"))
        with st.sidebar:
            draw()

    app = AppTest.from_function(script, default_timeout=60).run()
    assert [text.value for text in app.main.text] == ["outside"] and not app.sidebar.text


def test_every_patch_is_in_one_file_and_has_a_test():
    own = [name for name, value in vars(patches).items() if getattr(value, "__module__", "") == patches.__name__]
    assert own and not [name for name in own if f"test_{name}" not in globals()]
    for path in (ROOT / "sinkopt").rglob("*.py"):
        inside = {name[1] for name in imports(path) if name[0] == "streamlit" and name[1:]}
        nodes = syntax(path)
        inside |= {it.attr for it in nodes if isinstance(it, ast.Attribute) and ast.unparse(it.value) == "st"} & {
            "runtime",
            "web",
            "config",
        }
        assert path == Path(patches.__file__) or inside <= PUBLIC, path


def names_in_the_browser():
    """Streamlit's names for the parts of its page, with the files of ours that rely on each."""
    found = {}
    for path in [*ASSETS.rglob("*.js"), *ASSETS.rglob("*.css")]:
        pattern = r'data-testid\^?="?(\w+)|(data-(?:test-[a-z-]+|stale|collapsed))'
        for test_id, attribute in re.findall(pattern, path.read_text(encoding="utf-8")):
            found.setdefault(test_id or attribute, set()).add(path.relative_to(ASSETS).as_posix())
    return found


@cache
def frontend():
    scripts = (Path(streamlit.__file__).parent / "static" / "static" / "js").glob("*.js")
    return {name.decode() for path in scripts for name in re.findall(rb"st[A-Z]\w+|data-[a-z-]+", path.read_bytes())}


@pytest.mark.parametrize(("name", "files"), names_in_the_browser().items(), ids=list(names_in_the_browser()))
def test_the_page_still_has(name, files):
    assert name in frontend() or (name == "stTopNav" and "stTopNavLink" in frontend())
    assert files <= {"app.css", "js/hosting/streamlit.js"}


def test_the_package_allows_only_the_streamlit_that_is_tested():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (allowed,) = (need.specifier for need in map(Requirement, project["dependencies"]) if need.name == "streamlit")
    assert allowed == f"=={streamlit.__version__}"
