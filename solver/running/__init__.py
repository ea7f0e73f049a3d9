"""What ``solve()`` does around an algorithm: the clock, progress, proofs on the side, and the final check."""
