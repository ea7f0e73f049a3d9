"""Pages, by area. A view reads the request, calls a domain function and picks a template."""
