"""Terms and schedules as files."""

from termfiles.errors import BadFile, FileWarning

__all__ = ["BadFile", "FileWarning"]
