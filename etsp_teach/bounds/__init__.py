"""How short a tour can be: Held and Karp's lower bound, and the proof of the shortest tour."""
