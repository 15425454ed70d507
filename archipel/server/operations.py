"""Declares operations: each makes a JSON route, its OpenAPI entry, and a page or form handler.

    def _answer(network: Network, account: Account, pair: str, value: int) -> Verdict: ...

    Action("review/answer", "Answers a question.", Role.REVIEWER, _answer, Verdict,
           (PAIR, VALUE), done=lambda verdict: f"The pair is now {verdict.status}.")

Put declarations in a tuple of their own module, add that to `operation_table.py`, and give each
`/api/v1/NAME` a row in docs/developing/http.md. The function gets the network, the account (its
role is checked) and each parameter by name. It may raise UsageError, NotFoundError or DeniedError.

A `View` is `GET /api/v1/NAME`, and the page `/NAME`, which renders `NAME.html` with the answer as
`view`. An `Action` is `POST /api/v1/NAME` with a JSON object, and `POST /NAME` for this form:

    {% import "forms.html" as forms %}
    {% call forms.action("review/answer", next=url_for("pages.review")) %}…{% endcall %}

The handler redirects to `next`, by default the form's own page, with `done` as a notice. After a
refusal it redirects to the form's page with the cause, and `typed(action, field)` gives back what
was entered. An action with `keeps=True` answers a refusal with that page itself, so that `typed`
has every field, however long. The endpoints are `api.NAME` and `pages.NAME`.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

import flask
from flask import request
from flask.typing import ResponseReturnValue

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import ConflictError, DeniedError, NotFoundError, RefinementError, UsageError
from archipel.server import access, refusals
from archipel.server import parameters as p
from archipel.server.languages import _ as gettext

# Both travel in a cookie, which holds 4,096 bytes after Base64.
_NOTICE_BYTES = 600
_TYPED_BYTES = 2000


@dataclass(frozen=True, slots=True)
class Operation:
    name: str
    summary: str
    role: Role
    function: Callable[..., object]
    answer: type
    parameters: tuple[p.Parameter, ...] = ()

    def run(self, network: Network) -> object:
        account = self.admit()
        p.expect_files(self.parameters)
        p.refuse_unknown_members(self.parameters)
        values = {parameter.name: parameter.read() for parameter in self.parameters}
        return self.function(network, account, **values)

    def admit(self) -> Account | None:
        return access.required(self.role)


@dataclass(frozen=True, slots=True)
class View(Operation):
    _: KW_ONLY
    page: bool = True
    """False where there is only the JSON route."""
    files: tuple[str, ...] = ()
    """The media types of a download, whose function makes its own response."""


@dataclass(frozen=True, slots=True)
class Visit(View):
    """A view that needs no log-in. Its function then gets None for the account."""

    def admit(self) -> Account | None:
        return access.optional()


@dataclass(frozen=True, slots=True)
class Action(Operation):
    _: KW_ONLY
    done: Callable[[Any], str] = lambda _: gettext("Done.")
    """The notice, made from the answer."""
    shows: str | None = None
    """A template to render in place of the redirect, for a secret that is shown only once."""
    leads_to: Callable[[Any], str] | None = None
    """The page of what the action made, for a form that has no `next`."""
    keeps: bool = False
    """Answers a refusal with the form's page itself, as any action does after a conflict."""

    def submit(self, network: Network) -> ResponseReturnValue:
        """Handles the action's form, and redirects with a notice or shows the refusal."""
        access.required(self.role)
        try:
            answer = self.run(network)
        except (UsageError, NotFoundError, DeniedError, RefinementError) as error:
            if self.keeps or isinstance(error, ConflictError):
                secrets = [each.name for each in self.parameters if isinstance(each, p.Secret)]
                return refusals.form_again(self.name, error, secrets)
            _notify(str(error), "refused")
            self._keep_typed()
            return flask.redirect(access.here(), 303)
        if self.shows:
            return flask.render_template(self.shows, view=answer)
        return self.lead_on(answer)

    def lead_on(self, answer: object) -> ResponseReturnValue:
        if notice := self.done(answer):
            _notify(notice, "done")
        onward = self.leads_to(answer) if self.leads_to else access.here()
        return flask.redirect(access.local(request.form.get("next"), onward), 303)

    def _keep_typed(self) -> None:
        names = [each.name for each in self.parameters if not isinstance(each, p.Secret)]
        kept = {self.name: {name: request.form.getlist(name) for name in names}}
        if len(flask.json.dumps(kept)) <= _TYPED_BYTES:
            flask.session["typed"] = kept


def typed(action: str, field: str) -> list[str]:
    """Returns what a field held when its form was refused, for the page that follows."""
    if "typed" not in flask.g:
        flask.g.typed = flask.session.pop("typed", {})
    return list(flask.g.typed.get(action, {}).get(field, ()))


def _notify(message: str, kind: str) -> None:
    short = message.encode()[:_NOTICE_BYTES].decode(errors="ignore")
    # Notices that no page showed must not pile up in the cookie.
    flask.session.clear()
    flask.flash(short if short == message else f"{short}…", kind)
