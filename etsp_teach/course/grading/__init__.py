"""Marks, the gradebook and the feedback pages. Start with grade.py."""
