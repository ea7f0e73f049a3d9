"""The one Django app: models, then domain functions, then the views, API and tasks that call them."""
