"""The product's settings, with data in a folder of the tests' own. TEST_DATABASE_URL puts it in PostgreSQL."""

import atexit
import os
import shutil
import tempfile

for _name in ("CELERY_BROKER_URL", "BROKER_URL", "REDIS_URL", "COURSEWRIGHT_URL", "EMAIL_HOST"):
    os.environ.pop(_name, None)
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ["COURSEWRIGHT_DATA"] = tempfile.mkdtemp(prefix="coursewright-tests-")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop running in the tests' thread
atexit.register(shutil.rmtree, os.environ["COURSEWRIGHT_DATA"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_FOLDER, DATABASES  # noqa: E402

if not os.environ["DATABASE_URL"]:
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_FOLDER / "tests.sqlite3")}  # a file, so that threads can share it
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0  # a connection left open would keep the database from being dropped
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
