"""The campus's own rooms, standard slots and people, and the departments' rows that are joined to them."""
