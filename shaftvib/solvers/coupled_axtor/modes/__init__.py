"""Free vibration of the drive train."""
