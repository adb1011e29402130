"""An instructor's own worksheet: finding it in their file, checking it, and marking it without."""
