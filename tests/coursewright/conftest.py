import json

import pytest

from coursewright.cli import main


@pytest.fixture
def command(capsys):
    """Runs the command, and gives its status, its output (parsed, with --json) and its standard error."""

    def run(*args):
        status = main([str(each) for each in args])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in args else out, err

    return run
