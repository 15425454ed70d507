"""Chooses the visitor's interface language, and translates texts and formats numbers in it.

In a template (values are escaped; write a literal percent sign as `%%` inside `_()`):

    {{ _("Log in") }}    {{ _("Records of %(name)s", name=archive.name) }}
    {{ ngettext("%(n)s record", "%(n)s records", count, n=count|number) }}
    {% trans name=archive.name %}Records of <b>{{ name }}</b>{% endtrans %}
    {{ pgettext("verb", "Review") }}    where one English word has two translations
    {{ status|translated }}    wording that comes as a value, marked somewhere with N_("…")
    {{ 1234|number }}  {{ 0.5|decimal(2) }}  {{ 0.25|percent }}

A template's `_()` trusts its first argument as markup, so that must be a literal. Python has the
same `_`, `ngettext` and `number`, which give plain text. All `locale/LANGUAGE/*.po` are merged.
"""

import gettext
import io
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import flask
from flask import request

LANGUAGES = {"en": "English", "de": "Deutsch"}
"""Each language's name in that language. The source texts are in the first."""
PARAMETER = "lang"
CATALOGUES = Path(__file__).parent / "locale"

_SOURCE = next(iter(LANGUAGES))
_COOKIE = "archipel-language"
_YEAR = 365 * 24 * 60 * 60


def current_language() -> str:
    """Returns the language from `?lang=`, the cookie or Accept-Language, and else English."""
    if not flask.has_request_context():
        return _SOURCE
    if "language" not in flask.g:
        accepted = [tag for tag, quality in request.accept_languages if quality > 0]
        wishes = (request.args.get(PARAMETER), request.cookies.get(_COOKIE), *accepted)
        flask.g.language = next(filter(None, map(_offered, wishes)), _SOURCE)
    return str(flask.g.language)


def _(message: str, /, **values: object) -> str:
    text = _translations().gettext(message) if message else ""
    return text % values if values else text


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Translates a text with a plural form. `%(num)s` stands for the formatted count."""
    return _translations().ngettext(singular, plural, count) % {"num": number(count), **values}


def translated(wording: object, context: str | None = None) -> str:
    """Translates a text that comes as a value. `context` names its kind, such as "role"."""
    return _translations().pgettext(context, str(wording)) if context else _(str(wording))


def N_(message: str) -> str:
    """Marks wording in a table, which `_` or the `translated` filter translates when shown."""
    return message


def number(value: float) -> str:
    return _formatted(value, "#,##0.###")


def decimal(value: float, places: int = 2) -> str:
    return _formatted(value, f"#,##0.{'0' * places}".rstrip("."))


def percent(share: float, places: int = 0) -> str:
    return _("%(number)s%%", number=decimal(share * 100, places))


def install(app: flask.Flask) -> None:
    templates = app.jinja_env
    templates.add_extension("jinja2.ext.i18n")
    templates.policies["ext.i18n.trimmed"] = True
    templates.install_gettext_callables(  # type: ignore[attr-defined]
        gettext=_,
        ngettext=lambda *message: _translations().ngettext(*message),
        pgettext=lambda *message: _translations().pgettext(*message),
        newstyle=True,
    )
    templates.globals.update(
        languages=LANGUAGES, current_language=current_language, in_language=_in_language, N_=N_
    )
    templates.filters.update(number=number, decimal=decimal, percent=percent, translated=translated)
    app.after_request(_remember)


def _in_language(address: str, language: str) -> str:
    path, _mark, query = address.partition("?")
    kept = [pair for pair in query.split("&") if pair and pair.partition("=")[0] != PARAMETER]
    return f"{path}?{'&'.join([*kept, urlencode({PARAMETER: language})])}"


def _remember(response: flask.Response) -> flask.Response:
    if "language" in flask.g:
        response.vary.update(("Accept-Language", "Cookie"))
    # Only pages: in other APIs `lang` asks for labels, and says nothing of the visitor.
    if response.mimetype == "text/html" and (asked := _offered(request.args.get(PARAMETER))):
        response.set_cookie(
            _COOKIE, asked, max_age=_YEAR, secure=request.is_secure, httponly=True, samesite="Lax"
        )
    return response


def _offered(tag: str | None) -> str | None:
    language = (tag or "").strip().lower().replace("_", "-").partition("-")[0]
    return language if language in LANGUAGES else None


def _formatted(value: float, pattern: str) -> str:
    from babel.numbers import format_decimal

    return format_decimal(value, pattern, locale=current_language())


def _translations() -> gettext.NullTranslations:
    return _merged(current_language())


@cache
def _merged(language: str) -> gettext.NullTranslations:
    if language == _SOURCE:
        return gettext.NullTranslations()
    from babel.messages import Catalog, mofile, pofile

    merged = Catalog(language, fuzzy=False)
    for path in sorted((CATALOGUES / language).glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, language):
                if message.id and message.string:
                    merged[message.id] = message
    compiled = io.BytesIO()
    mofile.write_mo(compiled, merged)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
