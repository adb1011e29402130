"""Text for PNG, GIF and PDF, which cannot leave the choice of a font to the viewer."""
