"""A professor's personal address for giving their preferences."""

from django.db import models
from django.utils import timezone

from scheduler.models.campus import Plan
from scheduler.models.catalogue import Professor


class PreferenceLink(models.Model):
    """The token is kept as it is, so that staff can copy the link again. Revoking clears it for good."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="preference_links")
    professor = models.OneToOneField(Professor, models.CASCADE, related_name="preference_link")
    token = models.CharField(max_length=64, null=True, unique=True)  # noqa: DJ001 (revoked links may not collide)
    expires_at = models.DateTimeField()
    mailed_at = models.DateTimeField(null=True)
    answered_at = models.DateTimeField(null=True)
    comment = models.TextField(blank=True, default="")  # for the chair

    def __str__(self) -> str:
        return f"the preference link of {self.professor}"

    @property
    def is_open(self) -> bool:
        return bool(self.token) and self.expires_at > timezone.now()
