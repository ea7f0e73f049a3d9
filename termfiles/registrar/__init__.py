"""Registrars' exports and home-made sheets as terms that can be solved. ``read_import`` is the way in."""

from termfiles.registrar.importing import read_import
from termfiles.registrar.proposals.oddities import pin_oddities
from termfiles.registrar.results import Basis, Choices, Column, Import, ImportedTerm, Kind, Layout, Note
from termfiles.registrar.roles import Role

__all__ = [
    "Basis",
    "Choices",
    "Column",
    "Import",
    "ImportedTerm",
    "Kind",
    "Layout",
    "Note",
    "Role",
    "pin_oddities",
    "read_import",
]
