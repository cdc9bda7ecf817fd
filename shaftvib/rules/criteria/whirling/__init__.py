"""The criteria on lateral vibration."""
