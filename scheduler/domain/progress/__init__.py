"""How far each department has come with a term, against the registrar's deadlines."""
