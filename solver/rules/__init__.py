"""Each rule, stated once in plain Python. The compiled search is held to these by property tests."""
