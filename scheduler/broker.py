"""Calls to the Celery broker, none of which waits long for it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from config.celery import app

log = logging.getLogger(__name__)

PATIENCE = 2  # seconds


def ring(times: int) -> bool:
    """Ask for that many searches to be taken from the queue. False if the broker can't be reached."""
    try:
        with _connection() as connection:
            for _ in range(times):
                app.send_task("scheduler.tasks.solve", connection=connection, retry=False, ignore_result=True)
    except Exception as error:  # each transport has errors of its own
        log.warning("The broker can't be reached: %s", error)
        return False
    return True


def is_reachable() -> bool:
    return ring(0)


@contextmanager
def _connection() -> Iterator[Any]:
    options = {"socket_timeout": PATIENCE, "socket_connect_timeout": PATIENCE, "max_retries": 0}
    connection = app.connection_for_write(connect_timeout=PATIENCE, transport_options=options)
    try:
        yield connection.ensure_connection(max_retries=0)
    finally:
        connection.release()
