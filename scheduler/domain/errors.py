"""Why a domain function declined. The message is for the user, and nothing has been changed."""


class Refused(Exception):
    """The request can't be carried out as it stands."""


class Stale(Refused):
    """Someone else changed the thing since the request's author last read it."""


class Invalid(Refused):
    """Values that can't be saved. ``fields`` has the messages for each field at fault."""

    def __init__(self, fields: dict[str, list[str]]) -> None:
        self.fields = fields
        super().__init__(" ".join(message for messages in fields.values() for message in messages))
