"""Visitors' work takes turns. The clocks are the test's own, so nothing depends on the machine's speed."""

import threading
from types import SimpleNamespace

import pytest

from sinkopt.ui import turns


@pytest.fixture
def clock(monkeypatch):
    """`used` holds each thread's processor time by its name, and `now` the time of day."""
    clock = SimpleNamespace(now=0.0, used={}, naps=[])
    clock.monotonic, clock.sleep = lambda: clock.now, clock.naps.append
    clock.thread_time = lambda: clock.used.get(threading.current_thread().name, 0.0)
    monkeypatch.setattr(turns, "time", clock)
    for name in "_waiting", "_running", "_last_requests":
        monkeypatch.setattr(turns, name, {})
    return clock


def queue(name, work, optional=False):
    """Start a visitor's work, and return its thread once it is waiting."""
    turn = turns.Turn(name, optional)
    thread = threading.Thread(target=turn.run, args=(work,), name=name)
    thread.start()
    while turn not in turns._waiting:
        thread.join(0.001)
        assert thread.is_alive(), "it ran out of turn"
    return thread


def test_whoever_has_had_least_goes_first_once_a_slice_is_used(clock):
    order, mine = [], turns.Turn("me")
    clock.used.update(busy=0.02, fresh=0.0)

    def work():
        threads = [queue(name, lambda name=name: order.append(name)) for name in ("busy", "fresh")]
        mine.offer()
        order.append("me, within my slice")
        clock.used[threading.current_thread().name] = 1.0
        mine.offer()
        order.append("me again")
        return threads

    for thread in mine.run(work):
        thread.join()
    assert order == ["me, within my slice", "fresh", "busy", "me again"] and not clock.naps


def test_optional_work_waits_for_pictures_that_came_later(clock):
    order = []

    def work():
        return [queue(name, lambda name=name: order.append(name), name == "look") for name in ("look", "picture")]

    for thread in turns.Turn("me").run(work):
        thread.join()
    assert order == ["picture", "look"]


def test_work_that_overstays_is_not_waited_for(clock):
    done = []

    def stuck():
        thread = queue("other", lambda: done.append(True))
        clock.now += 1
        thread.join()

    turns.Turn("me").run(stuck)
    assert done == [True]


def test_long_work_naps_only_while_others_are_active(clock):
    mine, me = turns.Turn("me"), threading.current_thread().name

    def work():
        for used, visitor in (3, "me"), (4, "other"):
            turns.note_request(visitor)
            clock.used[me] = used
            mine.offer()

    mine.run(work)
    assert len(clock.naps) == 1


def test_work_that_fails_gives_up_its_turn(clock):
    with pytest.raises(ZeroDivisionError):
        turns.Turn("me").run(lambda: 1 / 0)
    assert turns.Turn("other").run(lambda: "ran") == "ran"
