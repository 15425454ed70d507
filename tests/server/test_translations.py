"""Every message of the templates and the server's code is in every catalogue."""

import re
from collections import defaultdict
from pathlib import Path

import pytest
from babel.messages import extract, pofile
from jinja2 import Environment, nodes

from archipel.accounts.roles import Role
from archipel.converters.problem_groups import KINDS, OTHER
from archipel.federation.peers import State
from archipel.ontology.review import Outcome, Status
from archipel.queries.sparql import named_queries
from archipel.reasoning.verdicts import SCALE
from archipel.server import languages
from archipel.server.review.effects import RELATIONS

SERVER = Path(languages.__file__).parent
TRANSLATED = list(languages.LANGUAGES)[1:]
JINJA = {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}


def in_sources():
    methods = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]
    for _file, _line, message, _comments, context in extract.extract_from_dir(
        SERVER, methods, {"**.html": JINJA}
    ):
        yield context, message


def in_values():
    """Wording from below the server, by the context in which pages translate it."""
    queries = named_queries().values()
    tables = {
        None: [*SCALE.values(), *KINDS, OTHER, *(query.question for query in queries)],
        "parameter": [each.description for query in queries for each in query.parameters],
        "relation": RELATIONS.values(),
        "role": Role,
        "status": Status,
        "outcome": Outcome,
        "sync": State,
    }
    return [(context, str(word)) for context, words in tables.items() for word in words]


def entries(language):
    for path in sorted((languages.CATALOGUES / language).glob("*.po")):
        with path.open("rb") as file:
            catalogue = pofile.read_po(file, language, abort_invalid=True)
        yield from (entry for entry in catalogue if entry.id and not entry.fuzzy)


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def slots(text):
    return sorted(re.findall(r"%\(\w+\).|%%|<[^>]*>", text))


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_has_a_translation(language):
    wanted = {(context, forms(message)) for context, message in [*in_sources(), *in_values()]}
    given = {(e.context, forms(e.id)) for e in entries(language) if all(forms(e.string))}
    assert {(None, ("Log in",)), (None, ("You are logged out.",))} <= wanted
    assert sorted(wanted - given, key=str) == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_the_placeholders_and_tags_of_its_source(language):
    differing = [
        (source, translation)
        for entry in entries(language)
        for source, translation in zip(forms(entry.id), forms(entry.string), strict=True)
        if slots(source) != slots(translation) or "%" in re.sub(r"%\(|%%", "", translation)
    ]
    assert differing == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_files_of_a_language_agree(language):
    given = defaultdict(set)
    for entry in entries(language):
        given[entry.context, forms(entry.id)[0]].add(forms(entry.string))
    assert {message: found for message, found in given.items() if len(found) > 1} == {}


def test_templates_give_gettext_only_literals_as_it_trusts_them_as_markup():
    parser = Environment(extensions=["jinja2.ext.i18n"])
    computed = [
        f"{path.name}:{call.lineno}"
        for path in (SERVER / "templates").rglob("*.html")
        for call in parser.parse(path.read_text("utf-8")).find_all(nodes.Call)
        if getattr(call.node, "name", "") in ("_", "gettext", "ngettext", "pgettext")
        and not all(isinstance(argument, nodes.Const) for argument in call.args[:2])
    ]
    assert computed == []
