"""Assignment folders of format 2, which release 0.2.0 made."""
