import signal
import sys

import pytest

import solver
from coursewright.commands import solve as solve_command
from coursewright.progress import showing_progress
from solver.result import Stage
from tests.termfiles.small_term import FILES, folder
from tests.web import DEMO

SCIENCES = DEMO / "sciences-department"


@pytest.fixture
def term(tmp_path):
    return folder(tmp_path / "term")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


@pytest.mark.parametrize("algorithm", ["csa", "thesis"])
def test_a_small_term_is_solved(command, term, out, algorithm):
    status, result, _ = command("solve", term, "--out", out, "--algorithm", algorithm, "--iterations", 20, "--json")
    assert (status, result["penalty"], result["status"], result["reasons"]) == (0, 0, "optimal", [])
    assert result["lower_bound"] == 0 and result["seconds"] >= 0
    assert sorted(path.name for path in out.parent.iterdir()) == ["out.csv", "term"]


def test_the_demo_improves_and_check_agrees(command, tmp_path):
    out = tmp_path / "out.xlsx"
    status, result, _ = command("solve", SCIENCES, "--out", out, "--start", "empty", "--iterations", 3, "--json")
    checked = command("check", SCIENCES, out, "--json")[1]
    assert status == 0 and checked.items() <= result.items()
    assert result["penalty"] < command("check", SCIENCES, SCIENCES, "--json")[1]["penalty"]
    assert len(result["exceptions"]) == 1


def test_an_impossible_term_gives_reasons_and_the_best_attempt(command, tmp_path, out):
    term = folder(tmp_path / "term", professors=FILES["professors"].replace("Grace,3", "Grace,12"))
    status, text, _ = command("solve", term, "--out", out, "--time-limit", 0.5)
    assert status == 1 and out.exists()
    assert "The best attempt is not valid" in text and "Grace" in text


def test_a_start_is_used_where_it_still_can_be(command, term, tmp_path, out):
    start = tmp_path / "start.csv"
    rows = "CS 1,1,Ada,TR 13:00-14:15\nCS 1,2,Gone,MWF 09:00-09:50\nCS 9,1,Ada,"
    start.write_text(f"course,section,professor,meetings\n{rows}")
    status, text, err = command("solve", term, "--out", out, "--start", start, "--keep", "needed", "--iterations", 3)
    assert status == 0 and "CS 1/002: Gone, MWF 09:00-09:50 -> Grace, MWF 09:00-09:50" in text
    assert "CS 1/001:" not in text and "CS 9/1" in err and "Gone" in err


@pytest.mark.parametrize("name", ["missing/out.csv", "term", "term/courses.csv", "term/courses.csv/out.csv"])
def test_a_bad_out_is_refused_before_the_search(command, term, tmp_path, monkeypatch, name):
    monkeypatch.setattr(solve_command, "solve", None)
    status, _, err = command("solve", term, "--out", tmp_path / name)
    assert status == 2 and str(tmp_path / name) in err


@pytest.mark.parametrize("option", [("--time-limit", "0"), ("--threads", "0"), ("--algorithm", "magic")])
def test_a_bad_option_leaves_the_old_result(command, term, out, option):
    out.write_text("old")
    assert command("solve", term, "--out", out, *option)[0] == 2
    assert out.read_text() == "old"


def test_ctrl_c_keeps_the_best(command, out, monkeypatch):
    def interrupted(*args, **more):
        signal.raise_signal(signal.SIGINT)
        return solver.solve(*args, **more)

    monkeypatch.setattr(solve_command, "solve", interrupted)
    handler = signal.getsignal(signal.SIGINT)
    status, result, _ = command("solve", SCIENCES, "--out", out, "--time-limit", 600, "--json")
    assert result["stopped"] and status == command("check", SCIENCES, out)[0] == 0
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_long_compile_is_announced_once_off_a_terminal(capsys):
    with showing_progress(solver.Options()) as show:
        for _ in range(100):
            show(solver.Progress(Stage.COMPILING, 0))
        show(solver.Progress(Stage.SEARCHING, 1, 200, True))
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("Compiling")


def test_a_terminal_gets_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    with showing_progress(solver.Options()) as show:
        show(solver.Progress(Stage.SEARCHING, 1, 215, True, 200))
    assert "Penalty 215" in capsys.readouterr().err
