"""oidc-provider-mock on loopback, with one registered client."""

import base64
import hashlib
import threading
import warnings
from contextlib import contextmanager

import flask
import oidc_provider_mock
import requests
from werkzeug.serving import make_server


class IdentityProvider:
    """`alter` maps a path to a function that changes its JSON reply, for a provider at fault."""

    def __init__(self, site_url):
        self.alter, self.calls, self._challenges = {}, [], set()
        app = oidc_provider_mock.app(require_client_registration=True, require_nonce=True)
        app.before_request(self._require_pkce)
        app.after_request(self._altered)
        self._server = make_server("127.0.0.1", 0, app, threaded=True)
        self._thread = threading.Thread(target=self._server.serve_forever, args=[0.02])
        self._thread.start()
        self.issuer = f"http://localhost:{self._server.server_port}"
        callback = f"{site_url}/accounts/single-sign-on/callback/"
        client = requests.post(
            f"{self.issuer}/oauth2/clients", json={"redirect_uris": [callback]}, timeout=30
        ).json()
        self.variables = {
            "RBC_OIDC_ISSUER": self.issuer,
            "RBC_OIDC_CLIENT_ID": client["client_id"],
            "RBC_OIDC_CLIENT_SECRET": client["client_secret"],
            "RBC_OIDC_NAME": "State Login",
        }

    def _require_pkce(self):
        """The package itself ignores PKCE."""
        # The package uses parts of Authlib that warn at each call.
        warnings.filterwarnings("ignore", category=DeprecationWarning, module="authlib")
        request = flask.request
        self.calls.append(request.path)
        if request.args.get("code_challenge_method") == "S256":
            self._challenges.add(request.args["code_challenge"])
        if request.path == "/oauth2/token":
            digest = hashlib.sha256(request.form["code_verifier"].encode()).digest()
            if base64.urlsafe_b64encode(digest).decode().rstrip("=") not in self._challenges:
                flask.abort(400)

    def _altered(self, response):
        change = self.alter.get(flask.request.path)
        return flask.make_response(change(response.json)) if change else response

    def stop(self):
        self._server.shutdown()
        self._thread.join()


@contextmanager
def identity_provider(site_url="http://127.0.0.1:8000"):
    running = IdentityProvider(site_url)
    try:
        yield running
    finally:
        running.stop()
