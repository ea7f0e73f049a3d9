"""What the product does, as verb-noun functions that pages, the API and tasks share."""
