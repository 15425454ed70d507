"""The pages that start and end a session."""

import math

import flask
from flask import request
from flask.typing import ResponseReturnValue

from archipel.accounts.register import Accounts
from archipel.accounts.sessions import WrongPasswordError
from archipel.accounts.throttle import ThrottledError
from archipel.server import access
from archipel.server.languages import _, ngettext


def add_pages(routes: flask.Blueprint, accounts: Accounts) -> None:
    def form(refusal: str = "") -> str:
        target = access.local(request.values.get("next"))
        return flask.render_template("login.html", next=target, refusal=refusal)

    @routes.route("/login", methods=("GET", "POST"))
    def login() -> ResponseReturnValue:
        if request.method != "POST":
            return form()
        name, password = request.form.get("name", ""), request.form.get("password", "")
        try:
            secret = accounts.sessions.start(name, password, request.remote_addr or "")
        except ThrottledError as error:
            refusal = ngettext(
                "Too many wrong passwords. Try again in %(num)s minute.",
                "Too many wrong passwords. Try again in %(num)s minutes.",
                math.ceil(error.seconds / 60),
            )
            return form(refusal), 429, {"Retry-After": str(error.seconds)}
        except WrongPasswordError:
            return form(_("The name or the password is wrong.")), 403
        accounts.sessions.end(access.browser_secret())
        access.set_browser_secret(secret)
        return flask.redirect(access.local(request.form.get("next")), 303)

    @routes.post("/logout")
    def logout() -> ResponseReturnValue:
        accounts.sessions.end(access.browser_secret())
        access.set_browser_secret("")
        flask.session.clear()
        flask.flash(_("You are logged out."), "done")
        return flask.redirect(flask.url_for("pages.home"), 303)
