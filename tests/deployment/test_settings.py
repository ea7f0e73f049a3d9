"""Production settings."""

import secrets

import pytest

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


@pytest.mark.parametrize(
    "key", ["abc", secrets.token_hex(24), "ab" * 40, f"django-insecure-{secrets.token_hex(32)}"], ids=len
)
def test_a_campus_does_not_start_with_a_weak_secret_key(tmp_path, key):
    done = run_python(
        "-m", "coursewright", "admin", env=clean_environment(COURSEWRIGHT_DATA=tmp_path, SECRET_KEY=key, **CAMPUS)
    )
    assert (done.returncode, "50 or more random characters" in done.stderr) == (2, True)


@pytest.mark.parametrize("path", ["/healthz", "/healthz/all"])
def test_health_answers_whatever_host_is_asked_for_and_nothing_else_does(client, db, settings, path):
    settings.SECURE_SSL_REDIRECT, settings.SECURE_REDIRECT_EXEMPT = True, ["^healthz"]
    assert client.get(path, HTTP_HOST="balancer.internal:8000").json()["database"] == "ok"
    assert client.get("/sign-in/", HTTP_HOST="balancer.internal:8000", secure=True).status_code == 400
