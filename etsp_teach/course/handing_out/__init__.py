"""From a roster to a folder of copies and keys. Start with assign.py."""
