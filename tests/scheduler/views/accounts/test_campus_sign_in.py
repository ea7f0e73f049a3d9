"""OpenID Connect, against a provider on loopback."""

import json
import threading
import time
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from django.contrib.auth.models import User

pytestmark = pytest.mark.django_db
KEY, OTHER_KEY = (rsa.generate_private_key(65537, 2048) for _ in range(2))


class Provider(BaseHTTPRequestHandler):
    def do_GET(self):
        key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True) | {"kid": "1", "alg": "RS256"}
        self.answer({"keys": [key]} if self.path == "/jwks" else self.server.claims)

    def do_POST(self):
        body = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.server.asked.append((self.headers["Authorization"], body.get("client_secret")))
        token = jwt.encode(self.server.claims, self.server.key, "RS256", {"kid": "1"})
        self.answer({"id_token": token, "access_token": "access"})

    def answer(self, body):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def sign_in(client, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = HTTPServer(("127.0.0.1", 0), Provider)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}"
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "coursewright", "secret"
    for name in ("authorization", "token", "user", "jwks"):
        setattr(settings, f"OIDC_OP_{name.upper()}_ENDPOINT", f"{address}/{name}")
    backend = "scheduler.views.accounts.campus_sign_in.CampusBackend"
    settings.AUTHENTICATION_BACKENDS = [*settings.AUTHENTICATION_BACKENDS, backend]
    User.objects.create_user("kim", "kim@example.edu")

    def sign_in(key=KEY, **claims):
        asked = parse_qs(urlsplit(client.get("/sign-in/campus/").url).query)
        server.key = key
        server.claims = {"sub": "1", "aud": "coursewright", "nonce": asked["nonce"][0], "email": "Kim@example.edu"}
        server.claims |= claims
        return client.get("/sign-in/campus/done/", {"code": "code", "state": asked["state"][0]}, follow=True)

    sign_in.asked = server.asked = []
    yield sign_in
    server.shutdown()
    server.server_close()


def test_a_known_address_signs_in_until_the_user_is_turned_off(sign_in, client):
    assert "Use your campus account" in client.get("/sign-in/").text
    assert sign_in().context["user"].username == "kim"
    User.objects.update(is_active=False)
    assert client.get("/").status_code == 302


@pytest.mark.parametrize(
    "fault",
    [{"email": "lee@example.edu"}, {"email_verified": False}, {"aud": "other"}, {"nonce": "old"}, {"key": OTHER_KEY}],
    ids=lambda fault: next(iter(fault)),
)
def test_anything_else_comes_back_to_the_form_with_a_message(sign_in, fault):
    page = sign_in(**fault)
    assert not page.context["user"].is_authenticated
    assert [message.level_tag for message in page.context["messages"]] == ["error"]
    assert User.objects.count() == 1


@pytest.mark.parametrize(
    ("claims", "why"),
    [
        ({"email": None}, "didn't send your email address"),
        ({"email": ""}, "didn't send your email address"),
        ({"email_verified": False}, "marks Kim@example.edu as not verified"),
        ({"email_verified": "false"}, "marks Kim@example.edu as not verified"),
        ({"email": "lee@example.edu"}, "has no user here"),
    ],
)
def test_the_message_says_why(sign_in, claims, why):
    (message,) = sign_in(**claims).context["messages"]
    assert why in str(message)


def test_others_failures_at_the_same_address_lock_nobody_out(sign_in):
    for _ in range(7):
        assert sign_in(email="lee@example.edu").status_code == 200
    assert sign_in().context["user"].username == "kim"


def test_a_password_is_no_way_into_campus_sign_in(sign_in, client):
    statuses = [
        client.post("/sign-in/?code=a&state=b", {"username": "kim", "password": "x"}).status_code for _ in range(5)
    ]
    assert (statuses[-1], sign_in.asked) == (429, [])


@pytest.mark.parametrize(
    ("claim", "seconds", "let_in"),
    [("iat", 45, True), ("nbf", 45, True), ("exp", -45, True), ("iat", 900, False), ("exp", -900, False)],
)
def test_the_providers_clock_may_be_a_little_off(sign_in, claim, seconds, let_in):
    assert sign_in(**{claim: int(time.time()) + seconds}).context["user"].is_authenticated == let_in


def test_the_secret_goes_in_the_body_or_in_a_basic_header(sign_in, settings):
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "urn:cw", "a+b c"
    for method in ("client_secret_post", "client_secret_basic"):
        settings.OIDC_TOKEN_AUTH_METHOD = method
        assert not sign_in(aud="urn:cw").context["messages"]
    assert sign_in.asked == [(None, ["a+b c"]), (f"Basic {b64encode(b'urn%3Acw:a%2Bb+c').decode()}", None)]


def test_it_is_off_by_default(client):
    assert client.get("/sign-in/campus/").status_code == 404
    assert "campus account" not in client.get("/sign-in/").text
