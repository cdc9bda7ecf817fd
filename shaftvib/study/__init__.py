"""The one place that runs a solver. A `Study` solves each `Request` once; the other modules hold the calculations."""
