"""The application's start-up."""

import gc
from importlib import import_module

from django.apps import AppConfig

from termfiles.memory import OBJECTS_BETWEEN_COLLECTIONS


class SchedulerConfig(AppConfig):
    name = "scheduler"

    def ready(self) -> None:
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        for module in ("checks", "models.lookups", "domain.accounts.revoking"):
            import_module(f"scheduler.{module}")
