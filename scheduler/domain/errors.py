"""Why a domain function declined. The message is for the user, and nothing has been changed."""


class Refused(Exception):
    """The request can't be carried out as it stands."""


class Stale(Refused):
    """Someone else changed the thing since the request's author last read it."""
