"""Registrars' exports and home-made sheets as terms that can be solved. ``read_import`` is the way in."""

from termfiles.registrar.importing import read_import
from termfiles.registrar.proposals.oddities import pin_oddities
from termfiles.registrar.results import Basis, Choices, Column, Doubt, Import, ImportedTerm, Kind, Layout, Note, Sample
from termfiles.registrar.roles import Role

__all__ = [
    "Basis",
    "Choices",
    "Column",
    "Doubt",
    "Import",
    "ImportedTerm",
    "Kind",
    "Layout",
    "Note",
    "Role",
    "Sample",
    "pin_oddities",
    "read_import",
]
