"""The zigzag merge of two triangulations."""
