"""Identifies the account of each request, and checks its rights before it reaches its route.

A request that is not GET, HEAD or OPTIONS needs an account, and a CSRF token unless the account
came from an API token. A route need do nothing for that, and must not write on GET. It calls
`required(role)` for a higher role, or `current_account()` where anyone may look.
"""

import hmac
import re
import secrets

import flask
from flask import g, request
from flask.sessions import SecureCookieSessionInterface

from archipel.accounts.credentials import new_secret
from archipel.accounts.register import Accounts
from archipel.accounts.roles import Account, Role
from archipel.accounts.sessions import LIFETIME
from archipel.errors import DeniedError
from archipel.server.languages import _

MAX_BODY_BYTES = 1024 * 1024
LOG_IN = "pages.login"
IMPERSONAL = {
    "oai.endpoint",
    "static",
    "health",
    "inquiries.records",
    "sparql.endpoint",
    "reconciliation.service",
    "linked.store",
}
"""Endpoints that change nothing by any method, and answer everyone alike."""
UPLOADS = {
    "api.museum/packages/import",
    "pages.museum/packages/import",
    "api.uploads/add",
    "pages.uploads/add",
    "api.profile/load",
    "pages.profile/load",
}
"""Endpoints whose size limit is the setting `upload_mib`."""
MEDIA_UPLOADS = {"api.museum/media/add", "pages.museum/media/add"}
"""Endpoints at which any account may upload, within the setting `media_mib`."""

_is_local = re.compile(r"/(?!/)[^\\\x00-\x20\x7f]*").fullmatch


class AnonymousError(DeniedError):
    """The request needs an account, and has none."""


def current_account() -> Account | None:
    account: Account | None = g.get("account")
    return account


def required(role: Role = Role.READER) -> Account:
    """Returns the request's account. Raises if there is none (401), or it lacks `role` (403)."""
    if account := current_account():
        account.require(role)
        return account
    if _bearer() is not None:
        raise AnonymousError("The API token is wrong, or was revoked.")
    raise AnonymousError('Log in, or send an API token as "Authorization: Bearer TOKEN".')


def optional() -> Account | None:
    """Returns the request's account, if any. A wrong API token is still refused."""
    return current_account() if _bearer() is None else required()


def csrf_token() -> str:
    """Returns the CSRF token for the browser's cookie, and sets the cookie if there is none."""
    if not browser_secret():
        set_browser_secret(new_secret())
    return _csrf_token(browser_secret())


def browser_secret() -> str:
    return str(g.get("new_secret", request.cookies.get(_cookie_name("session"), "")))


def set_browser_secret(secret: str) -> None:
    """Sets the session cookie on the response. An empty secret deletes it."""
    g.new_secret = secret


def local(address: str | None, otherwise: str | None = None) -> str:
    """Returns `address` only if it is a path on this site, so no link redirects elsewhere."""
    if address and _is_local(address):
        return address
    return otherwise or flask.url_for("pages.home")


def here() -> str:
    """Returns the address of the visitor's page: this one, or the one whose form was sent."""
    if request.method in ("GET", "HEAD"):
        path = (
            flask.url_for(request.endpoint, **request.view_args or {}) if request.endpoint else ""
        )
        query = request.query_string.decode(errors="replace")
        return local(f"{path}?{query}" if query else path)
    return local(g.get("back"))


def guard(app: flask.Flask, accounts: Accounts) -> None:
    # Flask's own session carries only notices, so a key that ends with the process will do.
    app.secret_key = secrets.token_bytes(32)
    app.session_interface = _Notices()
    app.config["SESSION_COOKIE_SAMESITE"] = "Lax"
    for function in (current_account, csrf_token, here):
        app.add_template_global(function)
    app.before_request(lambda: _admit(accounts))
    app.after_request(_keep_private)


def _admit(accounts: Accounts) -> None:
    if request.endpoint in IMPERSONAL:
        return
    # A wrong token never falls back on the cookie, as it would escape the CSRF check.
    if (token := _bearer()) is not None:
        g.account = accounts.tokens.holder(token)
    elif secret := browser_secret():
        g.account = accounts.sessions.holder(secret)
    if request.method in ("GET", "HEAD", "OPTIONS") or request.routing_exception:
        return
    if request.endpoint in UPLOADS:
        # Before the form is parsed, which writes its files to disk.
        required(Role.EDITOR)
    elif request.endpoint in MEDIA_UPLOADS:
        required()
    else:
        request.max_content_length = MAX_BODY_BYTES
    g.back = request.form.get("back")
    if request.endpoint != LOG_IN:
        required()
    if token is None or request.endpoint == LOG_IN:
        _check_csrf()


def _check_csrf() -> None:
    # A neighbouring host can plant a cookie and so know its token, but cannot forge this header.
    if request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
        raise DeniedError(_("This form was sent from another site, so nothing was done."))
    sent = request.headers.get("X-CSRF-Token") or request.form.get("csrf", "")
    secret = browser_secret()
    if not secret or not hmac.compare_digest(sent.encode(), _csrf_token(secret).encode()):
        raise DeniedError(
            _(
                "The form is out of date or lacks its CSRF token, so nothing was done."
                " Allow cookies, load the page again and repeat it."
            )
        )


def _keep_private(response: flask.Response) -> flask.Response:
    if request.endpoint in IMPERSONAL:
        return response
    response.vary.update(("Cookie", "Authorization"))
    if browser_secret() or _bearer() is not None or flask.session.modified:
        response.headers["Cache-Control"] = "no-store"
    if "new_secret" in g:
        response.set_cookie(
            _cookie_name("session"),
            g.new_secret,
            max_age=LIFETIME if g.new_secret else 0,
            secure=request.is_secure,
            httponly=True,
            samesite="Lax",
        )
    return response


def _bearer() -> str | None:
    # Other schemes may belong to a proxy in front.
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    return token.strip() if scheme.lower() == "bearer" else None


def _csrf_token(secret: str) -> str:
    return hmac.new(secret.encode(), b"csrf", "sha256").hexdigest()


def _cookie_name(purpose: str) -> str:
    """Returns a cookie name with the port in it, since browsers share cookies between ports."""
    port = re.search(r":([0-9]+)$", request.host)
    name = f"archipel-{purpose}-{port[1]}" if port else f"archipel-{purpose}"
    return f"__Host-{name}" if request.is_secure else name


class _Notices(SecureCookieSessionInterface):
    def get_cookie_name(self, app: flask.Flask) -> str:
        return _cookie_name("notice")

    def get_cookie_secure(self, app: flask.Flask) -> bool:
        return request.is_secure
