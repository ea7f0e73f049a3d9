"""What the README's two commands and the Compose recipe do, with pip stood in for."""

import re
import runpy
import shlex
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement

from benchmarks.site.processes import ROOT, clean_environment, run_python


@pytest.fixture
def script():
    return runpy.run_path(str(ROOT / "scripts" / "environment.py"))


@pytest.mark.parametrize("was_there", [False, True])
def test_pip_takes_wheels_alone_and_a_failure_leaves_no_environment_of_the_wrong_python(
    script, monkeypatch, tmp_path, was_there
):
    venv, commands = tmp_path / ".venv", []
    for name, path in (("VENV", venv), ("PYTHON", venv / "python")):
        monkeypatch.setitem(script["install"].__globals__, name, path)
    if was_there:
        venv.mkdir()

    def call(command, **_):
        commands.append(command)
        venv.mkdir(exist_ok=True)
        return "pip" in command

    monkeypatch.setattr("subprocess.call", call)
    with pytest.raises(SystemExit, match=r"Python 3\.11 to") as stop:
        script["install"]()
    assert "--only-binary=:all:" in commands[-1]
    assert venv.exists() == ("delete .venv" in str(stop.value)) == was_there


@pytest.mark.parametrize(
    ("python", "advice"),
    [
        (((3, 19), "linux-x86_64", "x86_64"), "no build for Python 3.19 here. Use Python 3.11 to 3.14"),
        (((3, 14), "macosx-10.15-universal2", "x86_64"), "Use Python 3.11 to 3.13"),
        (((3, 14), "macosx-10.15-universal2", "arm64"), "mend the above"),
        (((3, 13), "win-arm64", "ARM64"), "need an x64 Python"),
        (((3, 12), "win32", "AMD64"), "need an x64 Python"),
    ],
)
def test_a_failure_says_which_python_to_use(script, python, advice):
    assert advice in script["which_python"](*python)


@pytest.mark.parametrize(("processor", "newest_allowed"), [("x86_64", False), ("arm64", True)])
def test_an_intel_mac_keeps_to_a_numba_that_has_wheels_for_it(processor, newest_allowed):
    listed = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"])
    mac = {"sys_platform": "darwin", "platform_machine": processor}
    numba = [
        each.specifier for each in listed if each.name == "numba" and (not each.marker or each.marker.evaluate(mac))
    ]
    assert all("0.62.1" in each for each in numba)
    assert all("0.63.0" in each for each in numba) == newest_allowed


def test_the_documented_env_file_has_values_that_compose_takes_as_they_are(tmp_path):
    command = re.search(r"^python3 (-c .*) > \.env$", Path(ROOT, "docs/deployment.md").read_text(), re.MULTILINE)[1]
    lines = run_python(*shlex.split(command), env=clean_environment()).stdout.splitlines()
    values = dict(line.split("=") for line in lines)
    assert [name for name, value in values.items() if re.fullmatch("'[^']+'", value)] == [
        "SECRET_KEY",
        "POSTGRES_PASSWORD",
    ]
    campus = {"COURSEWRIGHT_URL": "http://localhost:8000", "SECRET_KEY": values["SECRET_KEY"].strip("'")}
    run_python("manage.py", "check", env=clean_environment(COURSEWRIGHT_DATA=tmp_path, **campus)).check_returncode()


def test_compose_gives_a_worker_time_to_store_its_best():
    worker = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["worker"]
    assert worker["stop_grace_period"] == "1m"
