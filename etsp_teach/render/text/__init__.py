"""The words of a run: its captions, its pseudocode and its live structures."""
