"""Results to tables, JSON, plots and the report. Nothing here computes physics."""
