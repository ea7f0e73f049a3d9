"""The process that builds the scratch site and measures it."""

import gc
import json
import os
import sys
from pathlib import Path

import django
from django.core.management import call_command


def main(kind: str, sections: str, repeats: str, only: str, report: str) -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    from benchmarks.pages.addresses import page_addresses
    from benchmarks.pages.scratch import fill_department
    from benchmarks.pages.scratch_campus import fill_campus
    from benchmarks.pages.timing import time_pages
    from scheduler.models import Section

    call_command("migrate", verbosity=0)
    gc.freeze()  # so that collecting before each cold sample doesn't go through Django itself
    site = (fill_campus if kind == "campus" else fill_department)(int(sections))
    addresses = {name: address for name, address in page_addresses(site).items() if only in name}
    pages = list(time_pages(site.admin, addresses, int(repeats)))
    size = Section.objects.filter(plan__term=site.plan.term).count()
    Path(report).write_text(json.dumps({"sections": size, "departments": site.plan.term.plans.count(), "pages": pages}))


if __name__ == "__main__":
    main(*sys.argv[1:])
