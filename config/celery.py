"""The Celery application: `celery -A config worker`.

A message carries no work. It asks a worker to take the next search from the database, so it may be lost or repeated.
"""

import os
import ssl
from typing import Any

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")


def _configuration() -> dict[str, Any]:
    secure = settings.BROKER_URL.lower().startswith("rediss:")  # left to itself, Celery accepts any certificate
    sentinel = {"master_name": settings.BROKER_MASTER_NAME} if settings.BROKER_MASTER_NAME else {}
    return {
        "broker_url": settings.BROKER_URL,
        "broker_connection_max_retries": None,
        "broker_connection_retry_on_startup": True,
        "broker_transport_options": {"socket_timeout": 10, "socket_connect_timeout": 5, **sentinel},
        "broker_use_ssl": secure and {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True},
        "task_ignore_result": True,
        "task_acks_late": True,  # with no prefetching, a busy worker leaves messages to idle ones
        "worker_prefetch_multiplier": 1,
        "worker_cancel_long_running_tasks_on_connection_loss": False,
        "worker_concurrency": settings.RUNS_AT_ONCE,
    }


app = Celery("coursewright", include=["scheduler.tasks"])
app.add_defaults(_configuration)
