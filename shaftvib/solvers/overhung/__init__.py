"""The `overhung` backend: a uniform shaft on two bearings with a flywheel at its end, after Huh, Kim and Lee."""
