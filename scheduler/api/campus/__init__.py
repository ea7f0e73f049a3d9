"""What belongs to the whole campus in a term. It is for admins."""
