"""The physics of one part at a time. Nothing here knows a solver."""
