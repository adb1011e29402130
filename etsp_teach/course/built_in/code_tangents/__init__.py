"""The walks to the lower and the upper common tangent."""
