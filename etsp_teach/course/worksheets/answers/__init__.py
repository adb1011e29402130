"""A student's answers: their file, their grammar, their marks and the feedback on them."""
