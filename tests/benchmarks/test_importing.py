from benchmarks.__main__ import main


def test_both_kinds_of_file_are_timed(tmp_path):
    main(["importing", "--rows", "60", "--out", str(tmp_path)])
    table = (tmp_path / "importing.md").read_text(encoding="utf-8")
    assert "| CSV | 60 | 50 |" in table
    assert "| XLSX | 60 | 50 |" in table
