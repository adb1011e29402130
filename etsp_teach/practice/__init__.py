"""Practice: one question at a time, marked at once.

The questions, their fields and their marking are the worksheets'. The server and the static site
are the playground's. This package only joins the two.
"""
