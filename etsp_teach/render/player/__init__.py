"""The offline player. Python draws every step; the script only shows what Python drew."""
