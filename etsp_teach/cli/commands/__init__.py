"""One file for each command. It parses the options, calls the package and prints."""
