import subprocess
import sys

import pytest

from tests.termfiles.small_term import folder
from tests.web import DEMO

MATH, SCIENCES = DEMO / "math-cs-department", DEMO / "sciences-department"


@pytest.mark.parametrize("tolerance", [1, 2])
def test_the_printed_results_score_285(command, tolerance):
    printed = MATH / "published" / f"tolerance-{tolerance}.csv"
    status, out, _ = command("check", MATH, printed, "--tolerance", tolerance, "--json")
    assert (status, out["valid"], out["penalty"]) == (0, True, 285)


def test_an_invalid_schedule_says_why(command):
    status, out, _ = command("check", MATH, MATH / "sections.csv")
    assert status == 1
    assert "not valid: it has 3 hard violations. Its penalty is 470." in out
    assert "Ada has 14 credits against a target of 12" in out


def test_exceptions_and_hiring_need(command):
    status, out, _ = command("check", SCIENCES, SCIENCES)
    assert status == 0
    assert "Marcus Bell teaches CHEM 112L/001 and CHEM 112L/002" in out and "Hiring need (2 sections, 4 credits)" in out
    assert command("check", SCIENCES, SCIENCES, "--json")[1]["unstaffed"] == ["BIOL 260L/001", "BIOL 260L/002"]
    assert command("check", SCIENCES, SCIENCES, "--no-allow-staff")[0] == 1


def test_options_override_settings_only_when_given(command, tmp_path):
    term = folder(tmp_path, settings="setting,value\ntolerance,3\nS1,7")

    def penalty(*options):
        return command("check", term, term, "--json", *options)[1]["penalty"]

    assert (penalty(), penalty("--weight", "s1=2"), penalty("--tolerance", 0)) == (7, 2, 20)


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ((MATH, "nowhere.csv"), "nowhere.csv does not exist"),
        ((MATH, SCIENCES), "is not a section of this term"),
        ((MATH,), "SCHEDULE"),
        ((MATH, MATH, "--tolerance", "-1"), "below 0"),
        ((MATH, MATH, "--tolerance", "nan"), "not a number"),
        ((MATH, MATH, "--weight", "H4=1"), "like S6=20"),
    ],
)
def test_bad_input_is_still_one_object(command, args, words):
    status, out, err = command("check", *args, "--json")
    assert (status, out["valid"]) == (2, False)
    assert words in out["errors"][0] and words in err


def test_checking_loads_nothing_heavy():
    args = [sys.executable, "-X", "importtime", "-m", "coursewright", "check", SCIENCES, SCIENCES]
    done = subprocess.run(args, capture_output=True, text=True, check=True, cwd=DEMO.parents[1])
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "termfiles" in loaded and not loaded & {"django", "numba", "ortools", "rich"}


def test_version(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        command("--version")
    assert capsys.readouterr().out.startswith("coursewright ")
