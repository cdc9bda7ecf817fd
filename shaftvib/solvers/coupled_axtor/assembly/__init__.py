"""The drive train's inertias, springs and dashpots."""
