"""TSPLIB's problem files, tour files and distance rules."""
