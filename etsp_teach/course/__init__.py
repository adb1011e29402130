"""Course work: a different copy of an assignment for each student, and its marking."""
