from pathlib import Path

from benchmarks.__main__ import main

EXPORT = Path(__file__).parents[1] / "data" / "campus" / "three-departments.csv"


def test_both_ways_settle_a_campus_and_its_double(tmp_path):
    main(["reconciling", str(EXPORT), "--sizes", "1", "2", "--alone", "0.3", "--out", str(tmp_path)])
    rows = [line.strip("| ").split(" | ") for line in (tmp_path / "reconciling.md").read_text().splitlines()[4:]]
    assert [row[0] for row in rows[1::3]] == ["11 sections, reconciled", "22 sections, reconciled"]
    assert [row[1] for row in rows if "as submitted" not in row[0]] == ["0"] * 4
