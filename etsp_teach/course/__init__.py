"""Course work: a different copy of an assignment for each student, and its marking.

assigning.py   from a roster to a folder of copies and keys
grading/       from submissions to marks, a gradebook and feedback
assignments/   the content, with a folder for each assignment
worksheets/    the engine for sheets
programming/   the engine for programs
submissions/   whose work it is, and which file
systems/       the file formats of Canvas, Moodle and their like
assignment.py  what every assignment provides
"""
