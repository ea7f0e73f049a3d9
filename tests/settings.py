"""The product's settings, with data in a folder of the tests' own."""

import atexit
import os
import shutil
import tempfile

for _name in ("DATABASE_URL", "CELERY_BROKER_URL", "BROKER_URL", "REDIS_URL", "COURSEWRIGHT_URL", "EMAIL_HOST"):
    os.environ.pop(_name, None)
os.environ["COURSEWRIGHT_DATA"] = tempfile.mkdtemp(prefix="coursewright-tests-")
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop running in the tests' thread
atexit.register(shutil.rmtree, os.environ["COURSEWRIGHT_DATA"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_FOLDER, DATABASES  # noqa: E402

DATABASES["default"]["TEST"] = {"NAME": str(DATA_FOLDER / "tests.sqlite3")}  # a file, so that threads can share it
DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
