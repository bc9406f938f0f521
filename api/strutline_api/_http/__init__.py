"""The Flask application: routes, access control and the page."""
