"""Any CSV, TSV, Excel, OpenDocument or HTML file as sheets of clean text, and writers that keep text as text."""

from termfiles.tables.limits import MAX_BYTES, MAX_ROWS
from termfiles.tables.reading import read_sheets
from termfiles.tables.sheets import Row, Sheet
from termfiles.tables.writing import csv_bytes, xlsx_bytes

__all__ = ["MAX_BYTES", "MAX_ROWS", "Row", "Sheet", "csv_bytes", "read_sheets", "xlsx_bytes"]
