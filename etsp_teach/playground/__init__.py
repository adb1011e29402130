"""The playground: a page on which to move the cities, and watch what happens.

The page keeps the cities and the options, and asks `Playground.answer` for all that it shows.

    page ─┬─ server.py, on the student's machine ─────────┬─ requests.py ─ runs.py ─ pictures.py
          └─ site.py's worker, under Pyodide, in a browser ┘
"""
