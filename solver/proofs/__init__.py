"""What can be proven about a term: how low its penalty can go, and why it has no valid schedule."""
