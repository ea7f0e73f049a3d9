from dataclasses import replace

import pytest

from termfiles import BadFile, parse_term, read_term, term_csvs, write_term
from tests import builders
from tests.solver.tiny_terms import tiny_term
from tests.termfiles.small_term import term
from tests.web import DEMO


@pytest.mark.parametrize("name", ["folder", "term.xlsx", "term.zip"])
@pytest.mark.parametrize("demo", ["math-cs-department", "sciences-department"])
def test_the_demos_come_back_equal(tmp_path, demo, name):
    problem = read_term(DEMO / demo, warn=pytest.fail)
    write_term(problem, tmp_path / name)
    assert read_term(tmp_path / name, warn=pytest.fail) == problem


def test_random_terms_come_back_equal():
    for seed in range(150):
        problem = tiny_term(seed)
        if not problem.commitments:
            assert parse_term(term_csvs(problem), warn=pytest.fail) == problem, seed


@pytest.mark.parametrize("name", ["folder", "term.xlsx"])
def test_awkward_names_come_back_equal(tmp_path, name):
    people = ("=SUM(A1)", "Lee, Ann", "Wu; Bo", "-", "007", "7", "李娜")
    sections = [builders.section("A/B", label=label) for label in ("001", "1", "1/2")]
    sections[0] = replace(sections[0], cross_listed_with=(sections[2].key,))
    sections[1] = replace(sections[1], given=replace(sections[1].given, professors=people[:3]))
    course = replace(builders.course("A/B", title="@home\nand away"), professors=people)
    problem = builders.problem(
        map(builders.professor, people), [course], sections, ["SU 01:00-02:00"], afternoon_starts=60, max_at_once=2
    )
    write_term(problem, tmp_path / name)
    assert read_term(tmp_path / name, warn=pytest.fail) == problem


def test_writing_over_a_term_leaves_none_of_it(tmp_path):
    write_term(read_term(DEMO / "sciences-department"), tmp_path)
    write_term(term(), tmp_path)
    assert read_term(tmp_path) == term()
    assert len(list(tmp_path.iterdir())) == 4


def test_a_place_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(BadFile, match="term can't be written"):
        write_term(term(), tmp_path / "file" / "term")
