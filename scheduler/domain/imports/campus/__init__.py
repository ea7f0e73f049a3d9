"""One export of the whole campus, imported into each of its departments."""
