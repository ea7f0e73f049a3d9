"""Mail goes through an outbox, so that no page waits for the mail server."""

from scheduler.domain.mail.delivering import deliver_letters, keep_delivering
from scheduler.domain.mail.posting import last_letters, post_letters

__all__ = ["deliver_letters", "keep_delivering", "last_letters", "post_letters"]
