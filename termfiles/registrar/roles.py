"""What a column of an export can be. The values are stored with remembered mappings, so they never change."""

from __future__ import annotations

from termfiles.registrar.labelled import Labelled


class Role(Labelled):
    IGNORED = "ignored", "Not used"
    TERM = "term", "Term"
    YEAR = "year", "Year of the term"
    COURSE = "course", "Course (MATH 140, or MATH-140-001)"
    SUBJECT = "subject", "Subject (MATH)"
    NUMBER = "number", "Course number (140)"
    SECTION = "section", "Section (001)"
    CRN = "crn", "CRN or class number"
    TITLE = "title", "Title"
    DEPARTMENT = "department", "Department"
    STATUS = "status", "Status (active or cancelled)"
    CANCELLED = "cancelled", "Cancelled (yes or no)"
    RUNNING = "running", "Running (yes or no)"
    KIND = "kind", "Kind of meeting (lecture, lab, exam)"
    CREDITS = "credits", "Credits"
    MAX_CREDITS = "max_credits", "Maximum credits"
    LOAD = "load", "Teaching load"
    PROFESSOR = "professor", "Professor"
    LAST_NAME = "last_name", "Professor's last name"
    FIRST_NAME = "first_name", "Professor's first name"
    PROFESSOR_ID = "professor_id", "Professor's ID"
    EMAIL = "email", "Professor's email"
    SHARE = "share", "Professor's share (%)"
    MEETINGS = "meetings", "Days and times together"
    DAYS = "days", "Days"
    TIMES = "times", "Start and end time together"
    START_TIME = "start_time", "Start time"
    END_TIME = "end_time", "End time"
    MINUTES = "minutes", "Length in minutes"
    MONDAY = "monday", "Monday"
    TUESDAY = "tuesday", "Tuesday"
    WEDNESDAY = "wednesday", "Wednesday"
    THURSDAY = "thursday", "Thursday"
    FRIDAY = "friday", "Friday"
    SATURDAY = "saturday", "Saturday"
    SUNDAY = "sunday", "Sunday"
    DATES = "dates", "Dates or part of term"
    START_DATE = "start_date", "Start date"
    END_DATE = "end_date", "End date"
    BUILDING = "building", "Building"
    ROOM = "room", "Room"
    ROOM_KIND = "room_kind", "Kind of room (classroom, wet lab)"
    CAMPUS = "campus", "Campus"
    SEATS = "seats", "Seats in the room"
    ENROLLMENT = "enrollment", "Enrollment"
    LIMIT = "limit", "Enrollment limit"
    CROSS_LISTING = "cross_listing", "Cross-listing"
    PINNED = "pinned", "Pinned"
    DUTY = "duty", "Professor's role (instructor or TA)"
    REMARKS = "remarks", "Remarks (may say cancelled)"


WEEKDAYS = (Role.MONDAY, Role.TUESDAY, Role.WEDNESDAY, Role.THURSDAY, Role.FRIDAY, Role.SATURDAY, Role.SUNDAY)
PEOPLE = (Role.PROFESSOR, Role.LAST_NAME, Role.FIRST_NAME, Role.PROFESSOR_ID, Role.EMAIL, Role.SHARE)
HOURS = (Role.MEETINGS, Role.DAYS, Role.TIMES, Role.START_TIME, Role.END_TIME, Role.MINUTES, *WEEKDAYS)
WHEN = (Role.DATES, Role.START_DATE, Role.END_DATE)
# Several columns may have one of these roles: the first of each belong together, then the second, and so on.
REPEATABLE = frozenset({*PEOPLE, *HOURS, Role.BUILDING, Role.ROOM, Role.KIND, *WHEN})
