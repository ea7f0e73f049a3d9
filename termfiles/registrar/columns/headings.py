"""The roles that a header suggests."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from termfiles.registrar.roles import Role

SURE, LIKELY = 2, 1

_SPELLINGS = {
    "course": "crse|crs|courses|module",
    "section": "sec|sect|sections|sctn",
    "subject": "subj|sub|mnemonic|prefix|discipline|rubric",
    "number": "num|nbr|no|numb|nr",
    "professor": "instructors?|instr|inst|faculty|fac|prof|professors|teachers?|lecturers?|educator",
    "start": "begin|beg|begins|starts|starting|from|strt",
    "end": "ends|ending|finish|stop|to|until",
    "time": "times|tm",
    "date": "dates|dt",
    "day": "days",
    "meeting": "mtg|meet|meets|meetings",
    "pattern": "pat|patterns|ptrn",
    "credit": "credits|cred|creds|cr|units?|ch|sch|ects",
    "hours": "hrs?|hour",
    "max": "maximum|high",
    "min": "minimum|low",
    "enrollment": "enrolment|enrolled|enrl|enroll|enr|registered",
    "capacity": "cap|cpcty",
    "room": "rm|rooms|classroom|facil|facility|venue",
    "location": "loc|locations",
    "building": "bldg|bld",
    "department": "dept|org",
    "status": "stat|ssts",
    "title": "descr|description|desc",
    "name": "names",
    "semester": "sem|smstr",
    "cancelled": "cancell?(?:ed|ations?)?|ca?ncl?d?|cxld?|cnx",
    "activity": "actv|activ|actvty|comp|cmpnt",
    "load": "workload|wlf|wlu|wlc|wtus?|flc|flh|tlc|tlh|ilc|loads",
    "": "ssbsect|ssrmeet|sirasgn|scbcrse|spriden|csm|csf|ssr|code|cde|cd|s|of|the|all|info|ind|assigned|col|column",
}
_ORDINAL = re.compile(
    r"\b(?:\d+(?: (?:st|nd|rd|th))?|primary|secondary|second|third|additional|other|co|lab|lecture)\b"
)
_DECOY = re.compile(
    r"\b(?:bill\w*|exams?|final|wait\w*|wl|phone|census|drop|add|withdraw\w*|registration|creat\w+|modif\w+|updated?"
    r"|changed?|fees?|contact|office|pre ?req\w*|co ?req\w*|remain\w*|avail\w*|comments?|notes?|advis[oe]r|chair|dean"
    r"|coordinator|approv\w+|ceus?|grad(?:e|er|ing)|ta|assistant|previous|prior|requested|preferred|printed|rank"
    r"|generated|entered|textbook|author|refund|tuition|middle|edited|scheduler|reserved|run)\b"
)
_OF = r"(?:(?:course|section|class|meeting) )*"
# For each role: what the whole header is when it is sure, and what it holds when it is likely.
_HEADERS = {
    Role.TERM: (r"(?:academic )?(?:term|semester|quarter)(?: title| name)?|strm", r"term|semester|period|session"),
    Role.YEAR: (r"year|yr|term year", r"^$"),
    Role.COURSE: (
        r"(?:course|class|section|subject)(?: section| name| id| number| listing| course)?",
        r"^(?!.*(?:overlap|cross|combined)).*(?:course|section name|offering)",
    ),
    Role.SUBJECT: (r"subject(?: area| id)?", r"subject|department"),
    Role.NUMBER: (r"catalog(?:ue)?(?: number)?|course number|cat number|course", r"^(?:class )?number$|catalog"),
    Role.SECTION: (r"section(?: number| id| label)?|seq(?:uence)?(?: number)?", r"section|group"),
    Role.CRN: (
        r"crn|class number|class id|call number|synonym|reference number|reg(?: number| id)?",
        r"\bcrn\b|section id|^index|^(?:unique|sln|ref|schedule number)\b",
    ),
    Role.TITLE: (r"(?:short |long )?title|course name|class name", r"title|^name$|^course$|^class$"),
    Role.DEPARTMENT: (r"(?:academic |acad )?department(?: name| title)?", r"^$"),
    Role.STATUS: (r"(?:current )?status", r"^(?!enrollment|professor|room).*status|active|cancelled|^state$"),
    Role.CANCELLED: (r"(?:is )?cancelled(?: flag| date| on| y n)?|date cancelled", r"cancelled"),
    Role.RUNNING: (r"(?:is )?(?:active|running|offered)(?: flag| y n)?", r"^$"),
    Role.KIND: (
        r"(?:meeting |schedule |schd )?type|component|activity|schd|mtyp",
        r"\b(?:type|method|format|component)\b",
    ),
    Role.CREDITS: (r"(?:min )?credit(?: hours)?(?: min)?", r"credit|^hours$|semester hours"),
    Role.MAX_CREDITS: (r"max credit(?: hours)?|credit(?: hours)? max", r"^credit(?: hours)?$"),
    Role.LOAD: (
        r"(?:professor |teaching )?(?:work )?load(?: hours| credit| value)?"
        r"|(?:professor|teaching|equated) (?:credit(?: hours)?|hours)",
        r"(?<!over )\bload\b",
    ),
    Role.PROFESSOR: (r"professor(?: full)?(?: name)?|taught by|who|staff", r"professor|^name$|teach"),
    Role.LAST_NAME: (r"(?:professor )?(?:last(?: name)?|l ?name|surname|family name)", r"last ?name"),
    Role.FIRST_NAME: (r"(?:professor )?(?:first(?: name)?|f ?name|given name|forename)", r"first ?name"),
    Role.PROFESSOR_ID: (r"(?:professor|employee|empl|person|staff) ?(?:id|number|uid|pidm)|pidm|net ?id", r"^id$"),
    Role.EMAIL: (r"(?:professor )?e ?mail(?: address)?", r"^$"),
    Role.SHARE: (r"(?:professor )?(?:share|percent(?: response)?|load factor)", r"responsib|\bresp\b"),
    Role.MEETINGS: (r"meeting(?: pattern| time)?|day(?: and)? time|schedule|when", r"meeting|time|pattern|slot|day"),
    Role.DAYS: (r"(?:week ?)?day(?: week)?|pattern|dow", r"\bday\b|pattern"),
    Role.TIMES: (r"time|hours|time ?slot|period|start end(?: time)?", r"time"),
    Role.START_TIME: (r"start(?: time)?|time start", r"start|^time$"),
    Role.END_TIME: (r"end(?: time)?|time end", r"\bend\b"),
    Role.MINUTES: (
        r"duration(?: min| minutes)?|length|minutes|mins",
        r"^(?!.*(?:week|total)).*(?:minutes|mins|duration|length|min per)",
    ),
    Role.MONDAY: (r"(?:m|mo|mon|monday)(?: day)?", r"monday"),
    Role.TUESDAY: (r"(?:t|tu|tue|tues|tuesday)(?: day)?", r"tuesday"),
    Role.WEDNESDAY: (r"(?:w|we|wed|wednesday)(?: day)?", r"wednesday"),
    Role.THURSDAY: (r"(?:r|h|th|thu|thur|thurs|thursday)(?: day)?", r"thursday|^t$"),
    Role.FRIDAY: (r"(?:f|fr|fri|friday)(?: day)?", r"friday"),
    Role.SATURDAY: (r"(?:s|sa|sat|saturday)(?: day)?", r"saturday"),
    Role.SUNDAY: (r"(?:u|su|sun|sunday)(?: day)?", r"sunday|^s$"),
    Role.DATES: (r"date(?: range)?|session|part term|ptrm|start end(?: date)?", r"date|session"),
    Role.START_DATE: (r"start date|date start|first day", r"start"),
    Role.END_DATE: (r"end date|date end|last day", r"\bend\b"),
    Role.BUILDING: (r"building(?: name)?", r"^$"),
    Role.ROOM_KIND: (r"(?:room|space) (?:type|kind|use|category)(?: title)?|(?:type|kind) room", r"^$"),
    Role.CAMPUS: (r"(?:campus|camp|cmp|site)(?: name| title| location)?", r"^$"),
    Role.ROOM: (r"(?:building (?:and )?)?room(?: number| id| name)?|where", r"\b(?:location|place|space|room)$"),
    Role.SEATS: (r"room (?:capacity|seats|size|max)", r"^$"),
    Role.ENROLLMENT: (
        r"(?:(?:tot|total|actual|current) )?enrollment(?: tot| total| count)?|used|act",
        r"students|^enrollment capacity$",
    ),
    Role.LIMIT: (r"(?:enrollment )?(?:capacity|limit|max)(?: enrollment)?|seats", r"\bmax$|^size$"),
    Role.CROSS_LISTING: (
        r"(?:x|cross) ?li?st(?:ed|ings?)?(?: with| group| id| as)?|comb(?:ined)? section(?: id)?|meeting with",
        r"(?:\bx|cross) ?li?st(?!.*(?:capacity|enrollment|max))|combined|overlapping|same as|also listed",
    ),
    Role.PINNED: (r"pinned", r"^$"),
    Role.DUTY: (r"(?:professor )?role", r"^$"),
}
_PATTERNS = {role: (re.compile(f"{_OF}(?:{sure})"), re.compile(likely)) for role, (sure, likely) in _HEADERS.items()}


def _words(header: str) -> str:
    text = unicodedata.normalize("NFKC", header[:100]).replace("#", " number ").replace("%", " percent ")
    text = re.sub(r"(?i)\bregistration(?= ?(?:code|id|number|no)\b)", "reg", text)
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).lower())
    if len(words) == 1 and len(words[0]) == 1:
        return words[0]
    usual = (next((word for word, each in _SPELLINGS.items() if re.fullmatch(each, said)), said) for said in words)
    return " ".join(filter(None, usual))


@lru_cache(maxsize=4096)
def stem(header: str) -> str:
    """A header in standard words, without what tells one column group from the next."""
    return " ".join(_ORDINAL.sub(" ", _words(header)).split())


def rank(header: str) -> tuple[bool, list[str]]:
    """Orders the columns of one role, so that Days 2 goes with Start 2 wherever they stand."""
    marks = _ORDINAL.findall(_words(header))
    return bool(set(marks) - {"1", "primary", "lecture"}), marks


def is_decoy(header: str) -> bool:
    """Whether a header says that its column only looks like one that we read."""
    return bool(_DECOY.search(stem(header)))


@lru_cache(maxsize=4096)
def suggested_roles(header: str) -> dict[Role, int]:
    words = stem(header)
    if re.fullmatch(r"notes?|comments?|remarks?", words):
        return {Role.REMARKS: SURE}
    if not words or is_decoy(header):
        return {}
    found = {}
    for role, (sure, likely) in _PATTERNS.items():
        if sure.fullmatch(words):
            found[role] = SURE
        elif likely.search(words):
            found[role] = LIKELY
    return found
