"""YAML, CSV and other programs' files to a model, with a file and a line on every error."""
