"""The production entry point. It always demands API keys."""

from ._http.app import create_app

app = create_app()
