"""Forms for the records of a term. They read what is typed; the domain decides whether it may be saved."""
