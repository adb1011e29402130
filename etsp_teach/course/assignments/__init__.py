"""The content of the course: a folder for each assignment, under the name that users type.

table.py lists them all.
"""
