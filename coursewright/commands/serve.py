"""`coursewright serve`."""

from __future__ import annotations

import errno
import logging
import shlex
import signal
import socket
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

import waitress
from django.core.management import call_command

from coursewright.cli import BadUsage
from coursewright.commands.admin import DEFAULT_NAME, credentials_text
from coursewright.site import add_data_argument, open_site, where_data_is

LOOPBACK = "127.0.0.1"
DEMOS = {"math-cs-department": "Mathematics and Computer Science", "sciences-department": "Sciences"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", metavar="N", type=int, default=8000, help="default: 8000; 0 takes any free port")
    add_data_argument(parser)
    parser.add_argument("--demo", action="store_true", help="load two example departments, unless they are there")


def run(args: Namespace) -> int:
    for name in ("SIGINT", "SIGTERM"):
        signal.signal(getattr(signal, name), signal.default_int_handler)
    with _listen(args.port) as listener, open_site(args), suppress(KeyboardInterrupt):
        call_command("migrate", verbosity=0)
        if args.demo:
            _load_demos()
        from config.wsgi import application

        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        # A proxy's headers are left for the settings to judge, as they are under gunicorn.
        server = waitress.create_server(application, sockets=[listener], threads=8, clear_untrusted_proxy_headers=False)
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        lines = [f"Coursewright is ready at {address}", _how_to_sign_in(args), f"Data: {where_data_is()}"]
        print("", *lines, "Press Ctrl-C to stop.", sep="\n", flush=True)
        server.run()
    _close_runner()
    return 0


def _listen(port: int) -> socket.socket:
    """Before anything else, so that a start that can't serve doesn't use up the first password."""
    if port not in range(2**16):
        raise BadUsage(f"There is no port {port}. Give one up to 65535, such as --port 8000.")
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        busy = error.errno == errno.EADDRINUSE
        why = "is in use, perhaps by a Coursewright that is already running" if busy else "is not open to you"
        other = port + 1 if 1024 <= port < 65535 else 8000
        raise BadUsage(f"Port {port} {why}. Choose another, such as --port {other}.") from None


def _load_demos() -> None:
    from scheduler.domain.demo import load_demo

    for folder, department in DEMOS.items():
        load_demo(Path(__file__).parents[1] / "demo" / folder, department)


def _how_to_sign_in(args: Namespace) -> str:
    from scheduler.domain.accounts.admins import issue_password, name_an_admin

    if not (name := name_an_admin(DEFAULT_NAME)):
        return credentials_text(DEFAULT_NAME, issue_password(DEFAULT_NAME))
    program = [sys.argv[0]] if Path(sys.argv[0]).stem == "coursewright" else [sys.executable, "-m", "coursewright"]
    words = [*program, "admin", name, *(["--data", str(args.data.resolve())] if args.data else [])]
    command = subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
    return f"Sign in as {name}, as before. For a new password, run this in another terminal:\n  {command}"


def _close_runner() -> None:
    from scheduler import runner

    with suppress(KeyboardInterrupt):  # the runner finishes closing by itself
        runner.close()
    print("\nCoursewright has stopped.")
