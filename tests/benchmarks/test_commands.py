import json
from dataclasses import replace

import pytest

from benchmarks.__main__ import main
from benchmarks.cases import Case
from benchmarks.compare_tables import comparison_tables
from benchmarks.markdown import publish
from benchmarks.measure import Measurement, measure
from benchmarks.printed import PRINTED
from termfiles import read_term, write_term
from tests.builders import course, problem, professor, section

RUN = Measurement(
    *("balanced-100", "0", "empty", "csa", 0, 100, 10.0, True, 50, 20),
    course_shares=[90, 10, 0],
    professor_shares=[80, 15, 5],
    seconds=10.2,
    cpu_seconds=19.0,
    trace=[(0.3, 400), (2.0, 50)],
)


@pytest.fixture
def folder(tmp_path):
    """Holds a term whose least penalty is 5."""
    slots = ["M 09:00-10:00", "M 14:00-15:00"]
    term = problem([professor("A", likes="nnn")], [course("X", "A")], [section("X", "A", slots[0])], slots)
    write_term(term, tmp_path / "tiny")
    return tmp_path


def recorded(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def test_our_figures_stand_beside_the_printed_ones_and_leave_out_invalid_runs():
    failed = replace(RUN, valid=False, penalty=1, trace=[], course_shares=[0, 0, 100])
    runs = [replace(RUN, start="complete", penalty=40), RUN, failed, replace(failed, solver="thesis")]
    rows = {name: text.splitlines()[-1] for name, text in comparison_tables(runs, PRINTED[:1]).items()}
    assert rows == {
        "penalties": "| balanced-100 | 0 | 10.38 | 10.38 | 0.40 / 0.50 (1 of 2) | – | 0.20 | 100 |",
        "preferences": "| balanced-100 | 0 | 30 / 40 / 30 | 90 / 10 / 0 | – | 31 / 39 / 30 | 80 / 15 / 5 | – |",
        "times": "| balanced-100 | 0 | 69 | 0.3 / 19.0 / 0.2 | – / 19.0 / 0.2 |",
    }


def test_only_the_named_blocks_of_a_page_are_rewritten(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("A\n<!-- one -->\nold\n<!-- end -->\n<!-- two -->\nkept\n<!-- end -->\n")
    publish({"one": "new"}, tmp_path, page)
    assert page.read_text() == "A\n<!-- one -->\nnew\n\n<!-- end -->\n<!-- two -->\nkept\n<!-- end -->\n"


def test_compare_runs_every_solver_on_a_folder_and_can_resume(folder):
    command = ["compare", str(folder / "tiny"), "--out", str(folder), "--starts", "empty", "--time-limit", "30"]
    main([*command, "--solvers", "cp-sat"])
    first = recorded(folder / "folders.jsonl")
    main([*command, "--resume"])
    runs = recorded(folder / "folders.jsonl")
    assert runs[:1] == first
    assert [(run["solver"], run["penalty"]) for run in runs] == [("cp-sat", 5), ("csa", 5), ("thesis", 5)]
    assert "| tiny | 1 | 5.00 | 5.00 | 5.00 | 5.00 | 1 |" in (folder / "folders-penalties.md").read_text()
    assert (folder / "folders-plot.png").read_bytes().startswith(b"\x89PNG")


def test_cp_sat_keeps_a_valid_start_when_it_has_no_time(folder):
    found = measure(Case("tiny", read_term(folder / "tiny"), "complete"), "cp-sat", time_limit=0)
    assert (found.valid, found.penalty) == (True, 5)


def test_reference_counts_the_seeds_that_reach_the_best_known(folder):
    (folder / "best.csv").write_text("term,tolerance,best_found\ntiny,1,5\ntiny,0,0\n")
    main(["reference", str(folder / "best.csv"), "--out", str(folder), "--seeds", "2", "--stop-at-best"])
    table = (folder / "best.md").read_text()
    assert "| tiny | 1 | 1 | 10 | 5 | 2 of 2 |" in table
    assert "| tiny | 0 | 1 | 10 | 0 | 0 of 2 |" in table


def test_reference_takes_a_terms_own_target_and_limit_and_sets_cp_sat_beside_it(folder):
    (folder / "best.csv").write_text("term,best_found,target,seconds\ntiny,0,7,20\n")
    main(["reference", str(folder / "best.csv"), "--out", str(folder), "--seeds", "1", "--cp-sat", "30"])
    row = (folder / "best.md").read_text().splitlines()[-1]
    assert row.startswith("| tiny | 1 | 1 | 20 | 7 | 1 of 1 |")
    assert "| 5 at " in row


def test_shape_sets_the_default_beside_the_terms_own_schedule(folder):
    main(["shape", str(folder / "tiny"), "--out", str(folder), "--seeds", "2"])
    table = (folder / "shape.md").read_text()
    assert "| tiny | Its own | 5 | 0 | 1 | 0 | 1 | 5 | – |" in table
    assert "| tiny | The default | 5 | 0 | 1 | 0 | 1 | 5 | " in table


def test_reference_names_the_columns_that_it_needs(folder):
    (folder / "best.csv").write_text("term,best\ntiny,5\n")
    with pytest.raises(SystemExit, match="best_found"):
        main(["reference", str(folder / "best.csv"), "--out", str(folder)])
