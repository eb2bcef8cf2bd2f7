"""The kernels that only a search for a front needs."""
