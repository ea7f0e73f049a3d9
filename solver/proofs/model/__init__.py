"""The whole problem, or any part of its needs, as one CP-SAT model."""
