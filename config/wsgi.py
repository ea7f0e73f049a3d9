"""The WSGI application. Bad settings stop it here, and without a broker it brings the built-in runner with it."""

import os

from django.conf import settings
from django.core.management.base import BaseCommand
from django.core.wsgi import get_wsgi_application

from scheduler import runner

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()
BaseCommand().check()
if not settings.BROKER_URL:
    runner.wake()  # it compiles while the user signs in
