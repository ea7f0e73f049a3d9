"""What professors ask for through their links. A wish is a soft rule that is marked as its professor's own."""
