"""How Numba kernels are declared, compiled and cached, for the search and the bounds alike."""

from threading import Event

compiling = Event()  # set while kernels are being compiled, as opposed to loaded from disk
