"""The report: the same tables and plots as the commands give, as one HTML or PDF file."""
