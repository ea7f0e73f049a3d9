"""Campus rules for the tests, in the term of some plans."""

from scheduler.domain.records import save_record
from scheduler.models import CampusRule


def term_of(plans):
    return plans["Mathematics"].term


def set_policy(plans, kind, **values):
    lists = {name: values.pop(name) for name, value in dict(values).items() if isinstance(value, list)}
    return save_record("The registrar", CampusRule(term=term_of(plans), kind=kind, **values), lists)
