"""The kernels of `frog-leaping`. They assume that a leg is as long in one direction as in the other."""
