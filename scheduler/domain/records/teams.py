"""Who teaches a section."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.contrib.auth.models import User

from scheduler.domain.log import log_change
from scheduler.domain.records.describing import describe_record, list_changes, title_of
from scheduler.domain.records.values import Member, read_related
from scheduler.models import Professor, Section, Teaching


def store_team(section: Section, team: Sequence[Member]) -> None:
    section.teachings.all().delete()
    Teaching.objects.bulk_create(Teaching(section=section, professor=each.professor, share=each.share) for each in team)


@contextmanager
def side_effect(user: User | str, section: Section) -> Iterator[None]:
    """Save and log what the block does to a section because another record changed."""
    before = describe_record(section, read_related(section))
    yield
    if changes := list_changes(section, before, describe_record(section, read_related(section))):
        section.revision += 1
        section.save()
        log_change(user, section.plan, "changed", title_of(section), changes)


def release_professor(user: User | str, professor: Professor) -> None:
    """Unpin someone who is going, and take them out of teams. The others keep the section, in equal shares.

    Where they taught alone they stay in the start, so that a run knows those sections have to change.
    """
    for section in professor.sections.select_related("course", "plan"):
        with side_effect(user, section):
            others = [Member(each.professor) for each in section.teachings.exclude(professor=professor)]
            if others:
                store_team(section, others)
            section.pin_professor = len(others) == 1 or (bool(others) and section.pin_professor)
