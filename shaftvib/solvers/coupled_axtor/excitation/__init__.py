"""The mean and vibratory loads on the drive train."""
