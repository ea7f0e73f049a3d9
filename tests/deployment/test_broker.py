"""Redis behind TLS and behind a sentinel, each a real server on loopback."""

import subprocess
from contextlib import ExitStack, closing

import pytest

from benchmarks.site.processes import Process, clean_environment, free_port, run_python
from benchmarks.site.services import Redis, find_redis

pytestmark = pytest.mark.redis
ASK = """
import django
django.setup()
from config.celery import app
from scheduler import broker
try:
    worker = bool(app.connection_for_read().ensure_connection(max_retries=0))
except Exception:
    worker = False
print(broker.ring(1), worker)
"""


@pytest.fixture
def start(tmp_path):
    with ExitStack() as stack:

        def start(*options, ready="Ready to accept"):
            server = Process([find_redis(), *options, "--bind", "127.0.0.1"], tmp_path / "server.log", cwd=tmp_path)
            stack.callback(server.kill)
            server.wait_until(lambda: ready in server.log.read_text())

        yield start


def reaches(folder, url, **settings):
    """Whether the web does, and whether a worker does."""
    settings |= {"DJANGO_SETTINGS_MODULE": "config.settings", "COURSEWRIGHT_DATA": folder, "CELERY_BROKER_URL": url}
    done = run_python("-c", ASK, env=clean_environment(**settings))
    done.check_returncode()
    return [word == "True" for word in done.stdout.split()]


def test_a_certificate_must_be_trusted_and_for_that_host(start, tmp_path):
    certificate, key, port = tmp_path / "certificate", tmp_path / "key", free_port()
    names = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"]
    make = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", certificate, *names]
    subprocess.run(make, check=True, capture_output=True)
    files = ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"]
    start("--port", 0, "--tls-port", port, "--save", "", *files)
    url, misnamed = f"rediss://127.0.0.1:{port}/0", f"rediss://localhost:{port}/0"
    assert reaches(tmp_path, url) == [False, False]
    assert reaches(tmp_path, url, SSL_CERT_FILE=certificate) == [True, True]
    assert reaches(tmp_path, misnamed, SSL_CERT_FILE=certificate) == [False, False]
    assert reaches(tmp_path, f"{url}?ssl_ca_certs={certificate}") == [True, True]
    assert reaches(tmp_path, f"{misnamed}?ssl_ca_certs={certificate}") == [False, False]
    assert reaches(tmp_path, f"{url}?ssl_cert_reqs=none") == [True, True]


def test_a_sentinel_leads_to_the_master_that_is_named(start, tmp_path):
    with closing(Redis(tmp_path)) as master:
        port, master_port = free_port(), master.client.get_connection_kwargs()["port"]
        (tmp_path / "sentinel.conf").write_text(f"port {port}\nsentinel monitor campus 127.0.0.1 {master_port} 1\n")
        start(tmp_path / "sentinel.conf", "--sentinel", ready="+monitor")
        assert reaches(tmp_path, f"sentinel://127.0.0.1:{port}/0", CELERY_BROKER_MASTER_NAME="campus") == [True, True]
        assert master.client.llen("celery") == 1
