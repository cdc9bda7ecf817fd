"""Which keys of a deck can affect no result. `unused.py` walks a deck; the tables beside it say when a key acts."""
