"""The built-in runner, as the web process sees it: a child process, so that pages never wait on a search.

A byte on the child's standard input wakes it. The end of that input tells it to close, so it never outlives its parent.
"""

import atexit
import logging
import os
import subprocess
import sys
from contextlib import suppress
from threading import Lock

from django.db import connection

log = logging.getLogger(__name__)

CLOSING_SECONDS = 8

_lock = Lock()
_child: subprocess.Popen[bytes] | None = None


def wake() -> bool:
    """Have the runner look at the queue, starting it first if need be. False if it can't be started."""
    global _child
    with _lock:
        try:
            if _child is None or _child.poll() is not None:
                _child = _spawn()
            assert _child.stdin
            _child.stdin.write(b".")
        except OSError:
            log.exception("The built-in runner can't be reached")
            return False
    return True


@atexit.register
def close() -> None:
    """Searches under way end early and keep their best."""
    global _child
    with _lock:
        child, _child = _child, None
    if child:
        with suppress(subprocess.TimeoutExpired):
            child.communicate(timeout=CLOSING_SECONDS)
        child.kill()
        child.wait()


def _spawn() -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-m", __name__, str(connection.settings_dict["NAME"])]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0, env=environment, start_new_session=True)
