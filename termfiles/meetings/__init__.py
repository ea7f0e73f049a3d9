"""Days, times and weekly meetings as people write them. Each reader raises ``ValueError`` with the mend."""

from termfiles.meetings.days import read_days
from termfiles.meetings.hours import read_start_and_end, read_time, read_time_range
from termfiles.meetings.weekly import read_meetings

__all__ = ["read_days", "read_meetings", "read_start_and_end", "read_time", "read_time_range"]
