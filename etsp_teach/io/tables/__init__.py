"""Tables of cities, from plain text, CSV or a workbook.

    Towns of Kent    ┐ the preamble: all that stands above the first city,
    name,x,y         ┘ of which the header is the row that names the columns
    Ash,1,2.5        ← a row of three cells

`plain_text` (with `comments`) and `xlsx` give the `rows` of a table. `cities` then finds its
`preamble`, checks its `row_widths`, and chooses its `columns`, by their `column_names` if it can.
`pair_cells` first gives a cell such as "3, 4" two columns, and `meaning` finds what else belongs
to a coordinate, such as its minutes. Every guess is made from a `sample` of the first rows.
"""
