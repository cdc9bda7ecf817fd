"""The `coupled-axtor` backend: axial and torsional vibration together, after Lee, Kim and Jeon."""
