"""The drive train as one equivalent mass-elastic table."""
