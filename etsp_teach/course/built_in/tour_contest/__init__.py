"""A contest for the shortest tours, by a program in any language."""
