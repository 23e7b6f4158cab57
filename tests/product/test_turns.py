"""Visitors' work takes turns. The clocks are the test's own, so nothing depends on the machine's speed."""

import random
import threading
from functools import partial
from types import SimpleNamespace

import pytest

from sinkopt.ui.hosting import turns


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


def queue(name, work, asked=0.0, optional=False):
    """Start a visitor's work, and return its thread once it is waiting."""
    turn = turns.Turn(name, asked, optional)
    thread = threading.Thread(target=turn.run, args=(work,), name=name)
    thread.start()
    while turn not in turns._waiting:
        thread.join(0.001)
        assert thread.is_alive(), "it ran out of turn"
    return thread


def test_work_goes_in_the_order_asked_and_drops_back_once_a_slice_is_used(clock):
    order, mine = [], turns.Turn("me", 0)

    def work():
        threads = [
            queue(name, lambda name=name: order.append(name), asked) for name, asked in (("later", 2), ("sooner", 1))
        ]
        mine.offer()
        order.append("me, within my slice")
        clock.now = clock.used[threading.current_thread().name] = 0.225
        mine.offer()
        order.append("me again")
        return threads

    for thread in mine.run(work):
        thread.join()
    assert order == ["me, within my slice", "sooner", "me again", "later"] and not clock.naps


def test_optional_work_waits_for_pictures_that_came_later(clock):
    order = []

    def work():
        return [
            queue(name, lambda name=name: order.append(name), asked, name == "look")
            for asked, name in enumerate(("look", "picture"))
        ]

    for thread in turns.Turn("me", 0).run(work):
        thread.join()
    assert order == ["picture", "look"]


def test_work_that_overstays_is_not_waited_for(clock):
    done = []

    def stuck():
        thread = queue("other", lambda: done.append(True))
        clock.now += 1
        thread.join()

    turns.Turn("me", 0).run(stuck)
    assert done == [True]


@pytest.mark.parametrize(("optional", "begun", "naps"), [(False, 2.5, 1), (True, 0, 1), (False, 0, 0)])
def test_long_or_optional_work_naps_only_while_others_are_active(clock, optional, begun, naps):
    mine, me = turns.Turn("me", 0, optional), threading.current_thread().name

    def work():
        for used, visitor in (0.5, "me"), (1, "other"):
            clock.now = clock.used[me] = begun + used
            turns.note_request(visitor)
            mine.offer()

    mine.run(work)
    assert len(clock.naps) == naps


def test_work_that_fails_gives_up_its_turn(clock):
    with pytest.raises(ZeroDivisionError):
        turns.Turn("me", 0).run(lambda: 1 / 0)
    assert turns.Turn("other", 0).run(lambda: "ran") == "ran"


def test_a_long_queue_is_served_in_order_one_at_a_time(clock):
    order, times = [], random.Random(1).sample(range(100), 100)

    def note(asked):
        order.append((asked, len(turns._running)))

    def work():
        return [queue(f"visitor {asked}", partial(note, asked), asked) for asked in times]

    for thread in turns.Turn("me", 0).run(work):
        thread.join()
    assert order == [(asked, 1) for asked in range(100)] and turns.queue_length() == 0
