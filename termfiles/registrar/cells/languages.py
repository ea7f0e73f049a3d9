"""Headers and days in other languages, put into English for the readers."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from solver.times import DAY_NAMES

# Each language's days from Monday.
_DAYS = {
    "Spanish": "lunes|lun|lu|l martes|mar|ma|m miercoles|mier|mie|mi|x|w|i jueves|jue|ju|j viernes|vier|vie|vi|v "
    "sabado|sab|sa|s domingo|dom|do|d",
    "French": "lundi|lun|lu mardi|mar|ma mercredi|mer|me jeudi|jeu|je vendredi|ven|ve samedi|sam|sa dimanche|dim|di",
    "German": "montag|mo dienstag|di mittwoch|mi donnerstag|do freitag|fr samstag|sa sonntag|so",
    "Portuguese": "segunda|seg terca|ter quarta|qua quinta|qui sexta|sex sabado|sab domingo|dom",
    "Italian": "lunedi|lun martedi|mar mercoledi|mer giovedi|gio venerdi|ven sabato|sab domenica|dom",
    "Dutch": "maandag|ma dinsdag|di woensdag|wo donderdag|do vrijdag|vr zaterdag|za zondag|zo",
}
_HEADERS = {
    "subject": "materia",
    "course": "curso|asignatura|ramo|clave|sigla|codigo|cours|sigle|matiere|kurs|modul|(?:lehr)?veranstaltung"
    "|disciplina|corso|insegnamento|codice|vak|cursus|vakcode",
    "section": "seccion|secc|grupo|paralelo|comision|groupe|gruppe|turma|secao|sezione|gruppo|groep",
    "crn": "nrc",
    "number": "numero|nummer",
    "title": "titulo|titre|intitule|libelle|titel|bezeichnung|titolo",
    "name": "nombre|nom|nome|naam",
    "last": "apellidos?|nachname|sobrenome|cognome|achternaam",
    "first": "prenom|vorname|voornaam",
    "credits": "creditos?|creditt?i|cfu|leistungspunkte|lp|sws|studiepunten",
    "professor": "profesor(?:a|es)?|docentes?|maestro|catedratico|professeure?s?|enseignante?s?|dozent(?:in|en)?"
    "|lehrende[rn]?|lehrperson|professor[ae]|docent",
    "days": "dias?|jours?|tage?|wochentage?|giorn[oi]|dag|dagen",
    "time": "horas?|horarios?|heures?|horaires?|(?:uhr)?zeit|ora|orario|tijd",
    "start": "inicio|inicial|desde|comienzo|debut|beginn|von|anfang|inizio|begintijd",
    "end": "fin|final|termino|hasta|ende|bis|fim|fine|eind|eindtijd",
    "date": "fechas?|datum|data",
    "duration": "duracion|duree|dauer|duracao|durata|duur",
    "room": "aula|sala|salon|salle|local|raum|horsaal|zaal|lokaal",
    "building": "edificio|batiment|pavillon|gebaude|predio|gebouw",
    "term": "periodo|semestre|cuatrimestre|trimestre|ciclo",
    "status": "estado|estatus|statut|etat|situacao|stato",
    "type": "tipo|typ",
    "limit": "cupos?|capacidad|capacite|platze|vagas|posti",
    "enrollment": "inscritos|matriculados|inscrits|teilnehmer|iscritti",
    "email": "correo|courriel",
    "department": "departamento|departement|dipartimento",
    "exam": "examen|prufung|klausur|esame|prova",
    "": "del?|la|du|d|des|da|di|der|electronico",
}
_WORD = re.compile(r"[^\W\d_]+")
_FILLER = re.compile(r"(?i)-feira|\b(?:y|et|und|e|en|de|von|uhr|hrs?)\b\.?")
_UNTIL = re.compile(r"(?i)(?<=[\dh]) (?:a|à|às|bis|tot|alle) (?=\d)")
LANGUAGES = tuple(_DAYS)


def unaccented(text: str) -> str:
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))


@lru_cache(maxsize=4096)
def _days(word: str, language: str) -> str | None:
    """``LuMiVi`` as ``Monday Wednesday Friday``."""
    spellings = {each: day for day, listed in enumerate(_DAYS[language].split()) for each in listed.split("|")}
    found = re.findall("|".join(sorted(spellings, key=len, reverse=True)), bare := unaccented(word))
    days = [spellings[each] for each in found]
    if "".join(found) != bare or days != sorted(set(days)):
        return None
    return " ".join(DAY_NAMES[day] for day in days)


def english_days(text: str, language: str) -> str:
    """A dash lists days, as in ``Ma-Ju``, unless it spans the week."""
    text = _FILLER.sub("", _UNTIL.sub("-", text[:500]))
    text = _WORD.sub(lambda word: _days(word[0], language) or word[0], re.sub(r"(?<=\w) [aà] ", " to ", text))
    return re.sub(r"(?<=day)(?<!^Monday) ?- ?(?=[A-Z])|(?<=^Monday) ?- ?(?=[TWS])", " ", text.strip())


@lru_cache(maxsize=4096)
def _header_word(word: str) -> str | None:
    return next((english for english, each in _HEADERS.items() if re.fullmatch(each, unaccented(word))), None)


def english_headers(headers: Sequence[str]) -> list[str]:
    """As they are, unless several of them are foreign words or a foreign week."""
    headers = [header[:100] for header in headers]
    weeks = [[_one_day(header, language) for header in headers] for language in LANGUAGES]
    week = max(weeks, key=lambda days: len(set(days)))
    known = {english for header in headers for word in _WORD.findall(header) if (english := _header_word(word))}
    foreign = len(known - {"end", "exam"}) >= 3
    if len(set(week) - {""}) < (3 if foreign else 4):
        week = [""] * len(headers)
    return [day or (_in_english(header) if foreign else header) for header, day in zip(headers, week, strict=True)]


def _one_day(header: str, language: str) -> str:
    day = english_days(header, language).strip(".") if len(header) < 15 else ""
    return day if day in DAY_NAMES and day != header else ""


def _in_english(header: str) -> str:
    words = (word if (english := _header_word(word)) is None else english for word in re.findall(r"[^\W_]+", header))
    text = " ".join(dict.fromkeys(filter(None, words)))
    return re.sub(r"^(name|number|time|date) (course|professor|section|start|end)$", r"\2 \1", text)
