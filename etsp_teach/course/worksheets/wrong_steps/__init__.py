"""The first wrong decision of a whole merge or run, with its working and its figure.

A key holds only the cities, so the run is made again here. No mark depends on it.
"""
