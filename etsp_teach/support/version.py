"""The release number, in a module that any other may import."""

VERSION = "0.3.0"
