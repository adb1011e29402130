"""One page for the whole class, on which a student types an identifier and gets their own copy.

originals.py   each student's files, as they were handed out
anonymous.py   those files less the name and the id, packed together
lookup.py      from an identifier to a copy and its id, by a salted hash
page.py        the page that holds both
"""

from etsp_teach.course.class_handout.page import HANDOUT, class_handout

__all__ = ["HANDOUT", "class_handout"]
