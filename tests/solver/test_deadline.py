import math
import threading

from solver.deadline import Deadline


def test_a_deadline_passes_with_time_or_when_stopped():
    assert Deadline(0).passed()
    assert 59 < Deadline(60).seconds_left() <= 60
    endless = Deadline()
    assert endless.seconds_left() == math.inf
    endless.stop()
    assert endless.passed()


def test_a_step_ends_with_its_run_but_not_the_other_way_round():
    asked = threading.Event()
    run = Deadline(60, asked.is_set)
    run.within(30).stop()
    step = run.within(600)
    assert 0 < step.seconds_left() <= 60
    asked.set()
    assert step.passed()


def test_a_blocked_call_is_interrupted():
    interrupted = threading.Event()
    with Deadline(0.01).interrupting(interrupted.set):
        assert interrupted.wait(30)
