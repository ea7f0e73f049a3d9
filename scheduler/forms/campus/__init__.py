"""Forms for the campus's own records."""
