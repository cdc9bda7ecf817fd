"""The criteria on the size of the shafts."""
