"""Copies the rows that a snapshot may hold, by an allow-list for each of the two databases.

They are copied into new databases, so that no free page or index keeps anything else. A table that
is not named here stays empty.
"""

import sqlite3
from pathlib import PurePath

import msgspec
from msgspec.structs import replace

from archipel.federation.services import without_password
from archipel.museum.model import EVERYONE
from archipel.ontology.graph import Kind
from archipel.ontology.review import Candidate
from archipel.queries.browse.corrected import public_part
from archipel.store.catalogue import many
from archipel.store.corrections import Overlay
from archipel.union_catalogue.composites.policy import undone
from archipel.union_catalogue.composites.rule_log import Act, Logged, Tag, Undo

_WHOLE = """
    state archive node institution name edge term mention label history offer copy synced
    edge_block edge_stamp archive_term term_use term_part term_backlog
    label_key label_key_language archive_language
    field_term field_value field_record field_coverage field_heading field_citation
    unit unit_member unit_pair unit_state unit_decision unit_former unit_credit unit_depiction
    unit_ring"""

CATALOGUE = {
    **{table: f"SELECT * FROM origin.{table}" for table in _WHOLE.split()},
    # The native form of a record that an editor withdrew is left out.
    "item": f"""
        SELECT node, digest, namespace, file_name(file), position, body,
            iif(shown, native_format, NULL), iif(shown, native_encoding, NULL),
            iif(shown, native, NULL)
        FROM (SELECT *, node NOT IN (
            SELECT id FROM origin.overlay CROSS JOIN origin.node USING (iri)
            WHERE kind = {Kind.WITHDRAWN_RECORD} AND is_unlisted(body)
        ) AS shown FROM origin.item)""",
    "overlay": "SELECT iri, archive, placed, public_overlay(body) FROM origin.overlay",
    "candidate": """SELECT node, pair, source, target, status, score, judged, public_pair(body)
        FROM origin.candidate""",
    "unit_entity": "SELECT id, iri, kind, node, image, caption, body, x'' FROM origin.unit_entity",
    # Text indexes are made afresh, as they remember deleted words.
    "concept_text (rowid, words)": "SELECT rowid, words FROM origin.concept_text",
    "record_text (rowid, words)": "SELECT rowid, words FROM origin.record_text",
    "field_words (rowid, plain, spelt_out)": "SELECT rowid, * FROM origin.field_words",
}

SETTINGS = (
    *("public_url", "admin_email", "remote_images", "log_requests", "shutdown_seconds"),
    *("request_mib", "requests_per_minute", "local_requests_per_minute"),
    *("query_seconds", "query_memory_mib", "query_result_mib", "query_length"),
    *("query_request_mib", "query_workers", "network_records", "peer_seconds"),
)
_SHIPPED = "(SELECT id FROM main.simple_object)"

PEOPLE = {
    "identity": "SELECT * FROM origin.identity",
    "setting": f"""SELECT * FROM origin.setting
        WHERE name IN (SELECT value FROM json_each('{many(SETTINGS)}'))""",
    "institution": "SELECT archive, '', '', body FROM origin.institution",
    "peer (name, url, protocol, trusted, node, base)": """
        SELECT name, without_password(url), protocol, trusted, node, base FROM origin.peer""",
    "composite_act": """SELECT number, '', '', public_act(body) FROM origin.composite_act
        WHERE is_in_force(number)""",
    "conflict_act": """SELECT number, scope, '', '', rule, NULL FROM origin.conflict_act added
        WHERE scope = 'units' AND rule IS NOT NULL
        AND NOT EXISTS (SELECT 1 FROM origin.conflict_act WHERE withdraws = added.number)""",
    "simple_object": f"""SELECT * FROM origin.simple_object
        WHERE coalesce(whole, id) IN (
            SELECT object FROM origin.object_user WHERE name = '{EVERYONE}'
        ) AND id NOT IN (
            SELECT object FROM origin.medium WHERE record != '' AND NOT EXISTS (
                SELECT 1 FROM catalogue.node WHERE iri = record AND kind = {Kind.RECORD}
            )
        ) ORDER BY rowid""",
    "object_user": f"SELECT * FROM origin.object_user WHERE object IN {_SHIPPED}",
    "object_link": f"""SELECT * FROM origin.object_link
        WHERE compound IN (SELECT id FROM origin.compound_object WHERE simple IN {_SHIPPED})""",
    # A public book says that a scenario is closed, and so needs its id.
    "compound_object": f"""
        SELECT id, simple, iif(simple IN {_SHIPPED}, version, 0) FROM origin.compound_object
        WHERE simple IN {_SHIPPED} OR id IN (SELECT target FROM main.object_link)""",
    "medium": f"SELECT * FROM origin.medium WHERE object IN {_SHIPPED}",
    "collection_look": f"SELECT * FROM origin.collection_look WHERE collection IN {_SHIPPED}",
    "collection_arrival": f"SELECT * FROM origin.collection_arrival WHERE collection IN {_SHIPPED}",
}

MEDIA_FILES = """SELECT original FROM medium WHERE watermark = ''
    UNION SELECT preview FROM medium UNION SELECT thumbnail FROM medium EXCEPT SELECT ''"""
"""SQL for the files of the copied media. Originals with a watermark are for writers only."""

_act = msgspec.json.Decoder(Act).decode


def copy_catalogue(target: sqlite3.Connection) -> None:
    """Copies the catalogue's public rows from the database that is attached as `origin`."""
    overlay = msgspec.json.Decoder(Overlay).decode
    target.create_function("file_name", 1, lambda file: PurePath(file).name)
    target.create_function("is_unlisted", 1, lambda body: overlay(body).is_unlisted)
    target.create_function(
        "public_overlay", 1, lambda body: msgspec.json.encode(public_part(overlay(body)))
    )
    target.create_function("public_pair", 1, _public_pair)
    _copy(target, CATALOGUE)


def copy_people(target: sqlite3.Connection) -> None:
    """Copies the public user data from `origin`. The copied catalogue must be attached too."""
    rows = target.execute("SELECT number, body FROM origin.composite_act ORDER BY number")
    acts = [Logged(number, "", "", _act(body)) for number, body in rows]
    in_force = {e.number for e in acts if not isinstance(e.act, Undo)} - undone(acts).keys()
    target.create_function("is_in_force", 1, in_force.__contains__)
    target.create_function("public_act", 1, _public_act)
    target.create_function("without_password", 1, without_password)
    _copy(target, PEOPLE)


def _copy(target: sqlite3.Connection, allowed: dict[str, str]) -> None:
    triggers = "SELECT name FROM main.sqlite_master WHERE type = 'trigger'"
    for (name,) in target.execute(triggers).fetchall():
        target.execute(f"DROP TRIGGER main.{name}")
    for table, rows in allowed.items():
        # A new database has its own first row of `state` and `identity`.
        target.execute(f"DELETE FROM main.{table.split()[0]}")
        target.execute(f"INSERT INTO main.{table} {rows}")


def _public_pair(body: bytes) -> bytes:
    pair = msgspec.json.decode(body, type=Candidate)
    return msgspec.json.encode(replace(pair, parts=(), claims=(), reason="", provenance=()))


def _public_act(body: bytes) -> bytes:
    act = _act(body)
    return msgspec.json.encode(replace(act, value="", features={}) if isinstance(act, Tag) else act)
