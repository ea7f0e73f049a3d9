"""Production settings."""

import secrets

from benchmarks.site.processes import clean_environment, run_python

CAMPUS = {
    "COURSEWRIGHT_URL": "https://schedule.example.edu",
    "DATABASE_URL": "postgres://coursewright@127.0.0.1:1/unused",
    "CELERY_BROKER_URL": "redis://127.0.0.1:1/0",
}


def check(tmp_path, **settings):
    environment = clean_environment(COURSEWRIGHT_DATA=tmp_path, **CAMPUS, **settings)
    return run_python("manage.py", "check", "--deploy", "--fail-level", "WARNING", env=environment)


def test_the_deployment_check_is_clean(tmp_path):
    done = check(tmp_path, SECRET_KEY=secrets.token_hex(32))
    assert (done.returncode, done.stdout.strip()) == (0, "System check identified no issues (0 silenced)."), done.stderr


def test_there_is_no_default_secret_key(tmp_path):
    assert "SECRET_KEY must be too" in check(tmp_path).stderr
