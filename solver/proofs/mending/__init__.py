"""Finding mends for an impossible term. Each is tried before it is offered."""
