"""Getting in as a registrar admin, for whoever has the server's command line."""

from axes.utils import reset
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.crypto import get_random_string

from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change

_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that is easily taken for another


def name_an_admin(preferred: str) -> str | None:
    names = list(User.objects.filter(is_superuser=True, is_active=True).values_list("username", flat=True))
    return preferred if preferred in names else min(names, default=None)


@transaction.atomic
def issue_password(username: str) -> str:
    """Give the user, who may be new, a random password and admin access, and lift any lockout."""
    user = User.objects.filter(username=username).first() or User(username=username)
    password = get_random_string(16, _LETTERS)
    user.is_superuser = user.is_active = True
    user.set_password(password)
    try:
        user.clean_fields()
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from None
    user.save()
    reset(username=username)
    log_change("The command line", None, "gave admin access and a new password to", username)
    return password
