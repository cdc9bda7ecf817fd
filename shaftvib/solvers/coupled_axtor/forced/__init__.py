"""The steady forced response over speed."""
