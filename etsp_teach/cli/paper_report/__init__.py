"""The tables and figures of the paper command."""
