"""What was handed in: whose work it is, and which file is to be marked."""
