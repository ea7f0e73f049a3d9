"""How Numba kernels are declared, compiled and cached, for the search and the bounds alike."""
