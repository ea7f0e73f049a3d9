"""The Django project: settings, routes, Celery and WSGI."""
