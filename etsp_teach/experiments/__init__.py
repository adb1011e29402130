"""Comparisons of the methods, and the paper's experiments, as data. Nothing here draws or prints.

comparison   every method on one set of cities
efficiency   section 5's tables for random sets   ┐ beside the figures in `published`,
krolak       section 5's five named problems      ┘ with the intervals of `estimates`
scaling      section 6's conjecture, by counting
"""
