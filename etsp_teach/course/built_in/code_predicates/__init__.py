"""The two predicates, exactly, and the circle test on a whole triangulation."""
