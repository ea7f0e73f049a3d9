import pytest

from benchmarks.site.processes import clean_environment, run_python


@pytest.mark.parametrize(("ci", "status", "words"), [("", 0, "needs redis-server"), ("true", 1, "no test may skip")])
def test_a_missing_server_is_a_skip_but_not_in_ci(tmp_path, ci, status, words):
    (tmp_path / "test_it.py").write_text("import pytest\n@pytest.mark.redis\ndef test_it(): pass\n")
    env = clean_environment(CI=ci, PATH=tmp_path, PYTEST_DISABLE_PLUGIN_AUTOLOAD=1)
    done = run_python("-m", "pytest", "-p", "tests.needs", "-rs", tmp_path, env=env)
    assert (done.returncode, words in done.stdout) == (status, True), done.stdout
