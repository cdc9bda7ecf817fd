"""The yard's work: gap and sag, jack-up tests, and measured loads."""
