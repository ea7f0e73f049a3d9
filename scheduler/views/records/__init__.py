"""The pages for a term's records. Each kind of record is described once, in ``record_types``."""
