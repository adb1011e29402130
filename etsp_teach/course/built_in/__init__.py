"""The content of the course: a file or a folder for each assignment.

table.py lists them all.
"""
