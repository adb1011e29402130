"""The worksheet on the merge: its tangents, its circle tests, and the zigzag itself."""
