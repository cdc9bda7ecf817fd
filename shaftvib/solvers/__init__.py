"""A model in, a frozen result out. Nothing here prints, plots or sees a unit."""
