"""The application's start-up."""

import gc
from importlib import import_module

from django.apps import AppConfig

# Reading a large term makes some 100,000 objects that all stay alive. At Python's own threshold, looking through them
# for garbage again and again takes a good part of a page's time.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


class SchedulerConfig(AppConfig):
    name = "scheduler"

    def ready(self) -> None:
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        for module in ("checks", "models.lookups", "domain.accounts.revoking"):
            import_module(f"scheduler.{module}")
