"""Departments, terms, plans and everything that the solver reads."""
