"""The whole site as real processes on private loopback ports, for the load benchmark and the fault tests."""
