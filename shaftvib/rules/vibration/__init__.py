"""Criteria on the forced torsional and axial response."""
