"""The shaft as a continuous beam on support points."""
