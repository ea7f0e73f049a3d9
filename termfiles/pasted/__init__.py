"""Rows copied from a spreadsheet, as the clipboard holds them."""

from termfiles.pasted.reading import MOST_ROWS, Pasted, read_pasted

__all__ = ["MOST_ROWS", "Pasted", "read_pasted"]
