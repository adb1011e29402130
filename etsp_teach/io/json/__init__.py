"""Cities from JSON, and from lists as programming languages write them."""
