"""Criteria: results in, verdicts out."""
