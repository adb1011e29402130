"""One file for each format. formats.py has the table of them."""
