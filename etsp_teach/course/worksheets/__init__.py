"""The engine for worksheets: questions to work by hand, marked from a plain-text answer file.

Start with worksheet.py, and then a question of ../assignments/merge_by_hand/.
"""
