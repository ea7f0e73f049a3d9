"""Whose rules a page is about: a department's or the campus's."""

from typing import NamedTuple

from django.urls import reverse

from scheduler.forms.records.rules import CampusRuleForm, RuleForm
from scheduler.models import AnyRule, CampusRule, Plan, Rule, Term
from scheduler.views.rules.ready_made import CAMPUS_READY_MADE, READY_MADE, ReadyMade


class Owner(NamedTuple):
    record: Plan | Term
    prefix: str  # of its routes
    form: type[RuleForm]
    ready_made: dict[str, ReadyMade]

    @classmethod
    def of(cls, subject: Plan | Term | AnyRule) -> "Owner":
        if isinstance(subject, AnyRule):
            subject = subject.plan if isinstance(subject, Rule) else subject.term
        if isinstance(subject, Term):
            return cls(subject, "campus_", CampusRuleForm, CAMPUS_READY_MADE)
        return cls(subject, "", RuleForm, READY_MADE)

    def new_row(self, **fields: object) -> AnyRule:
        record = self.record
        return CampusRule(term=record, **fields) if isinstance(record, Term) else Rule(plan=record, **fields)

    def context(self) -> dict[str, object]:
        term = self.record if isinstance(self.record, Term) else None
        return {"owner": self, "tab": f"{self.prefix}rules", "campus_term": term}

    def list_url(self) -> str:
        return reverse(f"{self.prefix}rules", args=[self.record.pk])

    def new_url(self) -> str:
        return reverse(f"{self.prefix}rule_new", args=[self.record.pk])

    def reading_url(self) -> str:
        return reverse(f"{self.prefix}rule_reading", args=[self.record.pk])
