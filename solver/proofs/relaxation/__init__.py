"""The week-shape relaxation: each professor picks classes and parts of the day alone, paid a price for each class.

Whatever the prices, their sum plus each professor's cheapest pick is a lower bound on the penalty.
"""
