"""What a meeting type, a course's number or its title says that a class is."""

from __future__ import annotations

import re
from functools import lru_cache

LECTURE, LAB = "lecture", "lab"

_WORDS = {
    LECTURE: r"lec\w*|le|lc|l|lct|class",
    LAB: r"lab\w*|la|lb|lbn|b",
    "recitation": r"rec\w*|rct|rc",
    "discussion": r"dis|dis[ck]\w*|dsc|di",
    "studio": r"stu|studio|std|sto",
    "seminar": r"sem|seminar|se",
    "tutorial": r"tut\w*",
    "clinical": r"cli\w*|cln",
    "practicum": r"pra\w*|prc",
}
_LAB_TITLE = re.compile(r"(?i)\b(?:lab|laboratory)\W*(?:[IV]{1,3}|\d)?$|^(?:lab|laboratory)\b")
_PERSONAL = re.compile(
    r"(?i)\b(?:topics?|tpcs?|thes[ie]s|dissert\w*|diss"
    r"|ind(?:ep\w*|iv\w*)?\.? ?(?:stu?d\w*|res\w*|proj\w*|work|instr\w*)"
    r"|(?:directed|supervised|guided|special|selected) \w+|readings?|research|internship|capstone|tutorial|practicum"
    r"|(?:senior|honors|master'?s?) project)\b|^(?:st|sp ?top)\w*:"
)
_PERSONAL_KIND = re.compile(r"(?i)ind\w*|is|ths?|the|dsr|rsc|res|int|dir")


@lru_cache(maxsize=1024)
def kind_in_words(kind: str) -> str:
    """``REC`` is ``recitation``. One that is not known keeps its own letters."""
    said = " ".join(re.findall(r"[^\W\d_]+", kind.casefold()))[:30]
    return next((word for word, forms in _WORDS.items() if re.fullmatch(forms, said)), said)


def is_lab(course: str, kind: str, title: str) -> bool:
    words = kind_in_words(kind).split()
    return (
        LAB in words or bool(re.search(r"\d ?L$", course)) or (LECTURE not in words and bool(_LAB_TITLE.search(title)))
    )


def is_personal(kind: str, title: str) -> bool:
    """Whether it is its professor's own: a topic, a thesis or independent study."""
    return bool(_PERSONAL.search(f"{title[:200]} {kind[:50]}") or _PERSONAL_KIND.fullmatch(kind))
