"""The engine for worksheets: questions to work by hand, marked from a plain-text answer file.

Start with worksheet.py, and then a question of ../built_in/merge_by_hand.py.
"""
