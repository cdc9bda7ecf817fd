"""The criteria on torsional and axial vibration."""
