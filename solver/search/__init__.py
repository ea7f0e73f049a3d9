"""The default algorithm: the genetic frame around a compiled annealing search. See docs/algorithm.md."""
