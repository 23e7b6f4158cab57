"""Controls that an earlier session left on screen. The order of events here is one that a browser meets by chance."""

from types import SimpleNamespace

from sinkopt.ui import controls


def test_a_change_during_the_first_run_does_not_fix_an_automatic_setting(monkeypatch):
    state, settings = {"k-1": 3, "nu-4": 0.9}, {"k": 3, "nu": None}
    monkeypatch.setattr(controls, "st", SimpleNamespace(session_state=state, rerun=lambda: None))

    def draw(name):
        shown = settings[name] or {3: 0.9, 1: 0.7}[settings["k"]]
        return controls.bound(name, shown, lambda value: settings.update({name: value}))

    controls.resume(["k-1", "nu-4"])
    interrupt = draw("k")["on_change"]  # the run gets no further than this
    state["k-1"] = 1
    interrupt()
    draw("k"), draw("nu")
    controls.catch_up(finished=True)
    assert settings == {"k": 1, "nu": None}
