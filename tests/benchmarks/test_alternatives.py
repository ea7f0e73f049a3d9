from benchmarks.__main__ import main
from tests.web import DEMO


def test_it_times_each_case(tmp_path):
    term = DEMO / "math-cs-department"
    sizes = ["--professors", "12", "--qualified", "3", "--samples", "2"]
    main(["alternatives", *sizes, "--solved", str(term), str(term / "sections.csv"), "--out", str(tmp_path)])
    table = (tmp_path / "alternatives.md").read_text(encoding="utf-8")
    assert all(case in table for case in ("Placed", "no professor or time", "rooms", "At the cap", "rules", term.name))
