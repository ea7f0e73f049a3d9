"""The process that builds the scratch site and measures it."""

import json
import os
import sys
from pathlib import Path

import django
from django.core.management import call_command


def main(sections: str, repeats: str, only: str, report: str) -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    from benchmarks.pages.addresses import page_addresses
    from benchmarks.pages.scratch import fill_site
    from benchmarks.pages.timing import time_pages

    call_command("migrate", verbosity=0)
    site = fill_site(int(sections))
    addresses = {name: address for name, address in page_addresses(site).items() if only in name}
    pages = list(time_pages(site.admin, addresses, int(repeats)))
    Path(report).write_text(json.dumps({"sections": site.plan.sections.count(), "pages": pages}))


if __name__ == "__main__":
    main(*sys.argv[1:])
