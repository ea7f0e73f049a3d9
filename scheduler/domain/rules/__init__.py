"""A department's own rules as records. One that is left with nothing to name is switched off, and never widened."""
