"""The deck held against itself and against physics. `every.py` gathers the doubts that the other files find."""
