"""From a term to the arrays that the kernels work on, and back."""
