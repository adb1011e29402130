"""The cities' labels: where each goes, and which of them a frame shows."""
