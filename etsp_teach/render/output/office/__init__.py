"""What a PowerPoint file needs besides the shapes of a picture, which are in pptx.py."""
