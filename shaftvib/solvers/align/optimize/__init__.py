"""The offsets and bore slopes that keep the limits best."""
