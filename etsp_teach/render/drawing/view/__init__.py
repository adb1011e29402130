"""Which part of the plane is in view, and what lies in it."""
