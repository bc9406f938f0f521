"""Serves the page and its examples. The page is an ordinary client of the API."""

from functools import cache
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, send_from_directory

from strutline._wording import LANGUAGES, catalogue
from strutline.aids._common import PER_TF

from ..context import answer
from ..openapi import EXAMPLES
from .forms import forms

_PAGE = Path(__file__).parents[2] / "page"
_SECTIONS = ("page.", "label.", "field.", "help.", "alias.")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

blueprint = Blueprint("web", __name__, static_folder=_PAGE, static_url_path="/static")


@blueprint.get("/")
def page() -> Response:
    return blueprint.send_static_file("index.html")


@cache
def _setup() -> dict[str, Any]:
    cases = (*EXAMPLES.glob("*.RIO"), *EXAMPLES.glob("*.json"), *EXAMPLES.glob("design/*.json"))
    words = {
        lang: {key: text for key, text in catalogue(lang).items() if key.startswith(_SECTIONS)}
        for lang in LANGUAGES
    }
    examples = sorted(path.relative_to(EXAMPLES).as_posix() for path in cases)
    return {"examples": examples, "words": words, "per_tf": PER_TF, **forms()}


@blueprint.get("/static/setup.json")
def setup() -> Response:
    return answer(_setup())


@blueprint.get("/static/examples/<path:name>")
def example(name: str) -> Response:
    return send_from_directory(EXAMPLES, name, mimetype="text/plain")


@blueprint.after_request
def _restrict(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _POLICY
    return response
