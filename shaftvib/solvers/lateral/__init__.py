"""Lateral vibration by either backend: modes, Campbell diagram and response."""
