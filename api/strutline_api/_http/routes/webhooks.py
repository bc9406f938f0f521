"""What a client needs to verify its webhooks."""

from flask import Response, g
from flask_smorest import Blueprint

from strutline_worker._store.webhooks import secret_of

from .. import schemas
from ..context import answer, service

blueprint = Blueprint("webhooks", __name__, url_prefix="/v1/webhooks", description="Verify notifications")


@blueprint.route("/secret")
@blueprint.response(200, schemas.Secret)
def secret() -> Response:
    """The secret that your webhooks are signed with, and no other client's"""
    return answer({"secret": secret_of(service().database, g.client)})
