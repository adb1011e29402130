"""Worksheets: questions to work by hand, marked from a plain-text answer file.

Start with worksheet.py, and then a recipe of zigzag.py.
"""
