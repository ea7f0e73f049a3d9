"""What was issued to a user ends with their password or their access, however it is that they are saved."""

from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.db.models.signals import pre_save
from django.dispatch import receiver
from django.utils import timezone

from scheduler.domain.log import log_change


@receiver(pre_save, sender=User)
def _revoke_if_changed(instance: Any, **_: Any) -> None:
    """Switching on counts too, for a user who was switched off by some other means."""
    if not instance.pk:
        return
    switched = User.objects.filter(pk=instance.pk).exclude(is_active=instance.is_active).exists()
    if switched:
        _end_sessions(instance)  # Django itself ends them for a new password
    if switched or instance._password is not None:  # it is unset where a hash is only made stronger
        for token in instance.api_tokens.all():
            log_change("Coursewright", None, "revoked the API token", f"{token} of {instance}")
            token.delete()


def _end_sessions(user: User) -> None:
    live = Session.objects.filter(expire_date__gt=timezone.now())
    theirs = [each.pk for each in live.iterator() if each.get_decoded().get(SESSION_KEY) == str(user.pk)]
    for key in theirs:
        Session.objects.filter(pk=key).delete()
