"""What runs in a submission's subprocess. It imports the standard library and nothing else.

The runner copies this folder out of the package, so imports within it are relative.
"""
