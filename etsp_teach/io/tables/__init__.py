"""Tables of cities, from plain text, CSV or a workbook."""
