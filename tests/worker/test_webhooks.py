import base64
import ssl
import threading
import time
from contextlib import contextmanager, suppress
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from click.testing import CliRunner
from standardwebhooks import Webhook, WebhookVerificationError

from harness.cases import SMALL, many
from harness.processes import until
from harness.service import serve
from strutline_api._cli import main
from strutline_worker._store import keys
from tests.certificates import Authority

SHARED = "whsec_" + base64.b64encode(bytes(range(32))).decode()


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["content-length"]))
        self.server.received.append((self.path, body, dict(self.headers)))
        status, headers = self.server.answers.pop(0) if self.server.answers else (204, {})
        if status is None:  # never done, and never silent for long enough to time out
            with suppress(OSError):
                self.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
                while not self.server.closing.wait(1):
                    self.wfile.write(b"x")
            self.server.dropped += 1
            return
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def receiving(*answers, authority=None):
    """It gives these answers, and then 204."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as receiver:
        if authority:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            authority.signed.configure_cert(context)
            receiver.socket = context.wrap_socket(receiver.socket, server_side=True)
        receiver.answers, receiver.received, receiver.dropped = list(answers), [], 0
        receiver.host, receiver.closing = f"127.0.0.1:{receiver.server_port}", threading.Event()
        receiver.hook = {"webhook": f"{'https' if authority else 'http'}://{receiver.host}/hook"}
        threading.Thread(target=receiver.serve_forever, daemon=True).start()
        try:
            yield receiver
        finally:
            receiver.closing.set()
            receiver.shutdown()


def end_a_job(service, receiver, **options):
    service.http.post("/v1/jobs", data=SMALL, query_string=receiver.hook, **options)
    service.work(["single"])


def deliver(service):
    """The pause before the next try."""
    return service.runner.run(service.release("webhooks").id)


def test_they_are_signed_retried_and_not_redirected(tmp_path):
    with receiving((307, {"Location": "/elsewhere"})) as receiver:
        received = receiver.received
        # With so long a lease the sweeper does nothing: the retry is Celery's.
        settings = {"webhook_secret": SHARED, "webhook_retry_seconds": 0.1, "lease_seconds": 600}
        with serve(tmp_path, webhook_hosts=receiver.host, **settings) as server:
            server.http.post("/v1/jobs", content=SMALL, params=receiver.hook)
            until(lambda: len(received) == 2)
            server.http.post("/v1/batches", content=many(40), params=receiver.hook)
            until(lambda: len(received) == 3)
    assert [path for path, _, _ in received] == ["/hook"] * 3
    kinds = [Webhook(SHARED).verify(*message)["type"] for _, *message in received]
    assert kinds == ["job.succeeded", "job.succeeded", "batch.succeeded"]
    assert received[0][2]["webhook-id"] == received[1][2]["webhook-id"]


@pytest.mark.slow
def test_a_deaf_receiver_holds_up_neither_work_nor_other_receivers(tmp_path):
    with (
        receiving(*[(None, {})] * 100) as deaf,
        receiving() as sound,
        serve(tmp_path, workers=1, webhook_hosts=f"{deaf.host},{sound.host}") as server,
    ):
        for _ in range(40):
            job = server.http.post("/v1/batches", content=many(1), params=deaf.hook)
        server.ended(job.headers["Location"])
        server.http.post("/v1/batches", content=many(10), params=sound.hook)
        until(lambda: sound.received)
        assert len(deaf.received) < 20
        until(lambda: deaf.dropped)  # by the task's time limit


def test_each_client_has_a_secret_of_its_own(make_service, tmp_path):
    with receiving() as receiver:
        service = make_service(webhook_hosts=(receiver.host,))
        one, two = (
            {"Authorization": f"Bearer {keys.create(service.database, name)}"} for name in ("one", "two")
        )
        end_a_job(service, receiver, headers=one)
        deliver(service)
    ours, theirs = (service.http.get("/v1/webhooks/secret", headers=who).json["secret"] for who in (one, two))
    ((_, *message),) = receiver.received
    assert Webhook(ours).verify(*message)["type"] == "job.succeeded"
    with pytest.raises(WebhookVerificationError):
        Webhook(theirs).verify(*message)
    words = ["keys", "webhook-secret", "one", f"--data-dir={tmp_path}"]
    printed = [CliRunner().invoke(main, [*words, *more]).stdout.strip() for more in ([], ["--renew"], [])]
    assert ours == printed[0] != printed[1] == printed[2]


def test_a_private_authority_is_trusted_once_it_is_named(make_service, tmp_path):
    authority = Authority(tmp_path)
    with receiving(authority=authority) as receiver:
        for ca_file, count in (("", 0), (str(authority.ca_file), 1)):
            service = make_service(webhook_hosts=(receiver.host,), webhook_ca_file=ca_file)
            end_a_job(service, receiver)
            assert (deliver(service) is None, len(receiver.received)) == (bool(count), count)


def test_the_pauses_are_spread_and_retry_after_is_heeded(make_service):
    asked = ["900", formatdate(time.time() + 3600, usegmt=True), "soon", "9" * 400]
    with receiving(*[(503, {"Retry-After": after}) for after in asked], *[(500, {})] * 3) as receiver:
        service = make_service(webhook_hosts=(receiver.host,))
        seconds, date, unreadable, endless, *plain = (
            end_a_job(service, receiver) or deliver(service) for _ in range(7)
        )
    assert (900 <= seconds <= 1170, 3400 < date <= 4680, endless) == (True, True, 86_400)
    assert all(5 <= pause <= 6.5 for pause in (unreadable, *plain))
    assert len(set(plain)) == 3


def test_an_address_that_is_gone_gets_no_more_until_it_is_named_again(make_service):
    with receiving((410, {})) as receiver:
        service = make_service(webhook_hosts=(receiver.host,))
        end_a_job(service, receiver)
        end_a_job(service, receiver)
        assert (deliver(service), deliver(service), len(receiver.received)) == (None, None, 1)
        end_a_job(service, receiver)
        assert (deliver(service), len(receiver.received)) == (None, 2)


def test_a_retry_waits_its_turn_at_a_busy_receiver_and_a_lost_one_is_sent_again(make_service):
    with receiving((500, {}), (500, {})) as receiver:
        service = make_service(webhook_hosts=(receiver.host,), webhook_retry_seconds=1e-6, lease_seconds=1e-6)
        for _ in range(4):
            end_a_job(service, receiver)
        retried = service.release("webhooks")
        service.runner.run(retried.id)
        deliver(service)
        busy = [service.release("webhooks") for _ in range(3)]
        assert (busy.pop(), service.ledger.claim(retried.id)) == (None, [])
        for message in busy:
            service.runner.run(message.id)
        service.sweep()
        service.work(["webhooks"])
    ids = [headers["webhook-id"] for _, _, headers in receiver.received]
    assert (len(ids), len(set(ids))) == (6, 4)
