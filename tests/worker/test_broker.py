"""The broker's address, and TLS on a real server. The embedded Valkey is built without TLS."""

import pytest
from celery import Celery
from kombu.exceptions import OperationalError

from harness.cases import SMALL
from harness.processes import free_port, is_listening, running, until
from harness.service import serve
from strutline_worker._queue.broker import Broker
from strutline_worker._queue.configuration import celery_settings
from strutline_worker._settings import Settings, SettingsError
from tests.certificates import Authority
from tests.needs import needed


@pytest.fixture(scope="module")
def tls(tmp_path_factory):
    """Its port and its authority's file. The certificate is for 127.0.0.1 alone."""
    folder, port = tmp_path_factory.mktemp("tls"), free_port()
    authority = Authority(folder)
    options = {
        "bind": "127.0.0.1",
        "port": 0,
        "tls-port": port,
        "tls-auth-clients": "no",
        "save": "",
        "dir": folder,
    }
    options |= {"tls-cert-file": authority.certificate, "tls-key-file": authority.key}
    words = [word for name, value in options.items() for word in (f"--{name}", str(value))]
    with running([needed("valkey-server", "redis-server"), *words], folder / "broker.log"):
        until(lambda: is_listening(port))
        yield port, authority.ca_file


def celery_connects(url):
    with Celery(set_as_current=False) as app:
        app.conf.update(celery_settings(url))
        try:
            with app.connection_for_write() as connection:
                return bool(connection.ensure_connection(max_retries=0))
        except OperationalError:
            return False


@pytest.mark.parametrize(
    ("address", "trusted"),
    [
        ("127.0.0.1:{port}/0", False),
        ("127.0.0.1:{port}/0?ssl_ca_certs={ca}", True),
        ("localhost:{port}/0?ssl_ca_certs={ca}", False),
        ("127.0.0.1:{port}/0?ssl_cert_reqs=none", True),
    ],
    ids=["an unknown authority", "a named one", "another name", "told not to check"],
)
def test_the_certificate_is_checked(tls, address, trusted):
    url = f"rediss://{address}".format(port=tls[0], ca=tls[1])
    assert (Broker(url).backlog("single") is not None, celery_connects(url)) == (trusted, trusted)


def test_a_job_runs_over_tls(tls, tmp_path):
    with serve(tmp_path, broker_url="rediss://127.0.0.1:{}/1?ssl_ca_certs={}".format(*tls)) as server:
        assert (
            server.ended(server.http.post("/v1/jobs", content=SMALL).headers["Location"])["status"]
            == "succeeded"
        )


@pytest.mark.parametrize("scheme", ["sentinel", "amqp"])
def test_another_kind_of_broker_is_refused_by_name(scheme):
    with pytest.raises(SettingsError, match=f"{scheme}:// is not supported") as refusal:
        Settings.from_environment({"STRUTLINE_BROKER_URL": f"{scheme}://:hidden@127.0.0.1:1/0"})
    assert "hidden" not in str(refusal.value)
