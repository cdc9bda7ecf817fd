"""Defaults and estimates that can change a verdict, each tried over its plausible range."""
