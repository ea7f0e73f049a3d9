"""An admin's pages about the whole campus in one term."""
