"""Whole pages: where the drawing, the panels, the legend and the words go."""
