"""All that exists only for an earlier release. It is frozen, and tests pin what it makes.

Today's code comes here in four places, which import-linter checks:

    the package's __init__.py   old_imports.py   import paths that the docs once showed
    Assignment.in_format        folders.py       a late student's copy, in a folder's own format
    grading/review.py           marks_1.py       marks from version 1 of marks.json
    grading/gradebook.py        marks_2.py       what versions 1 and 2 of that file do not say
"""
