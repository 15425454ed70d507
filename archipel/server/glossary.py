"""Links vocabulary terms in running text: `{{ text|terms }}` or `{{ text|terms("de") }}`."""

import flask
from markupsafe import Markup

from archipel.queries.glossary import Term, glossary
from archipel.server import parameters as p
from archipel.server.languages import _, current_language
from archipel.store.directory import Directory

TEXT = p.Text("text", "The text in which to find terms.", 20_000)
TEXT_LANGUAGE = p.Text("text_language", "The text's language; by default it is recognised.", 35)


def install(app: flask.Flask, directory: Directory) -> None:
    @app.template_filter()
    def terms(text: object, language: str = "") -> Markup:
        text = str(text)
        with directory.snapshot() as snapshot:
            found = glossary(
                snapshot.catalogue, text, text_language=language, language=current_language()
            )
        parts, at = list[str](), 0
        for term in found.terms:
            parts += [text[at : term.start], _link(term, found.language)]
            at = term.end
        return Markup().join([*parts, text[at:]])


def _link(term: Term, language: str) -> Markup:
    first, *others = term.meanings
    if others:
        address = flask.url_for("pages.glossary", text=term.text, text_language=language or None)
        hint = _("This term has %(n)s meanings.", n=len(term.meanings))
    else:
        address = flask.url_for("pages.concept", iri=first.concept.iri)
        hint = first.definition or " › ".join([*first.broader[:1], first.concept.label])
    return Markup('<a class="term" href="{}" title="{}">{}</a>').format(address, hint, term.text)
