"""Work that spans readers, solvers and output: variants, batches, comparisons."""
