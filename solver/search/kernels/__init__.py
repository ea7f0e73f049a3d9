"""The compiled twin of the rules, and the local search over it. ``s`` is always the ``Walk`` being changed."""
