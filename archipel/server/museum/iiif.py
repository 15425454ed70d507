"""Serves a record's manifest by the IIIF Presentation API 3.0."""

import re
from collections.abc import Iterable
from html import escape
from typing import Any
from urllib.parse import urljoin

import flask
from flask import request

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import NotFoundError
from archipel.museum.exhibit import Shown, exhibit
from archipel.museum.media.library import Media
from archipel.museum.media.model import Medium, Nature, Variant
from archipel.queries.browse import RecordView
from archipel.server import access, cross_origin
from archipel.server import parameters as p
from archipel.server.field_labels import field_label
from archipel.server.languages import _, current_language
from archipel.server.operations import Visit
from archipel.store import settings

Json = dict[str, Any]

_CONTEXT = "http://iiif.io/api/presentation/3/context.json"
_LINKED = f'application/ld+json;profile="{_CONTEXT}"'
_PREVIEWS = {
    Nature.IMAGE: ("Image", "image/jpeg"),
    Nature.SOUND: ("Sound", "audio/mpeg"),
    Nature.VIDEO: ("Video", "video/mp4"),
}
_METADATA = (
    *("alternative_title", "creator", "date", "work_type", "material", "technique"),
    *("measurements", "style_period", "culture", "repository", "accession_number", "site"),
)
# IIIF takes only these as `rights`, and only in this spelling.
_LICENCE = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:licenses|publicdomain)/[\w./-]+?"
    r"|rightsstatements\.org/(?:vocab|page)/[\w./-]+?)(?:(?:deed|legalcode)[\w.-]*)?(?:\?\S*)?",
    re.ASCII,
)


def _playable(
    network: Network, account: Account | None, iri: str, is_cited: bool = True
) -> list[Shown]:
    """Returns the records to show, or none if no medium has the size or duration for a canvas."""
    with network.directory.snapshot() as snapshot:
        records = exhibit(snapshot, Media(network.directory, account), iri, is_cited=is_cited)
    return records if any(_extent(m) for each in records for m in each.media) else []


def _answer(network: Network, account: Account | None, iri: str) -> flask.Response:
    if not (records := _playable(network, account, iri)):
        raise NotFoundError("This record has no media, or none is shared with you.")
    root = settings.read(network.directory).public_url or request.url_root
    response = flask.jsonify()
    # The context must come first, so the keys stay unsorted.
    response.data = flask.json.dumps(_Manifest(root, records).json(), sort_keys=False)
    if "application/ld+json" in request.headers.get("Accept", ""):
        response.content_type = _LINKED
    response.vary.add("Accept")
    return response


OPERATIONS = (
    Visit(
        "record/manifest",
        "A IIIF Presentation 3 manifest of the media of a record and of its image records.",
        Role.READER,
        _answer,
        dict,
        (p.IRI,),
        page=False,
    ),
)


def install(app: flask.Flask, network: Network) -> None:
    @app.template_global()
    def has_manifest(view: RecordView) -> bool:
        is_cited = view.backlinks.total != 0
        return bool(_playable(network, access.current_account(), view.record.iri, is_cited))

    @app.after_request
    def share_if_public(response: flask.Response) -> flask.Response:
        is_public = request.endpoint == "api.record/manifest" and not access.current_account()
        return cross_origin.share(response) if is_public else response


class _Manifest:
    def __init__(self, root: str, records: list[Shown]) -> None:
        self._root, self._records = root, records

    def json(self) -> Json:
        work = self._records[0]
        iri, fields = work.record.iri, work.fields
        canvases = [self._canvas(r, m) for r in self._records for m in r.media if _extent(m)]
        titles = [(v.language, v.text) for v in fields.all("title") if v.text]
        label = _languages(titles or [("", work.record.label)])
        page = {"id": self._url("pages.record", iri=iri), "type": "Text", "format": "text/html"}
        xml = {"id": self._url("api.record/vra", iri=iri), "type": "Dataset"}
        holder = {
            "id": self._url("pages.archive", name=work.record.archive),
            "type": "Agent",
            "label": {"none": [work.holder.full_name or work.record.archive]},
        }
        return _filled(
            {
                "@context": _CONTEXT,
                "id": self._url("api.record/manifest", iri=iri),
                "type": "Manifest",
                "label": label,
                "summary": _values(work, "description"),
                "metadata": [
                    _entry(field_label(field), values)
                    for field in _METADATA
                    if (values := _values(work, field))
                ],
                **_rights(work),
                "provider": [holder],
                "homepage": [page | {"label": label}],
                "seeAlso": [xml | {"format": "application/xml", "label": {"none": ["VRA Core 4"]}}],
                "thumbnail": next((c["thumbnail"] for c in canvases if "thumbnail" in c), None),
                "items": canvases,
            }
        )

    def _canvas(self, record: Shown, medium: Medium) -> Json:
        kind, mime = _PREVIEWS[medium.nature]
        variant = Variant.PREVIEW if Variant.PREVIEW in medium.variants else Variant.ORIGINAL
        files = {v: self._url("medium_file", id=medium.id, variant=v) for v in medium.variants}
        id = urljoin(files[variant], "canvas")
        original = {"id": files.get(Variant.ORIGINAL), "type": kind}
        original["format"] = medium.technical.mime
        body = {"id": files[variant], "type": kind, "format": mime}
        painting = {
            "id": f"{id}/painting",
            "type": "Annotation",
            "motivation": "painting",
            "body": (body if variant == Variant.PREVIEW else original) | _extent(medium),
            "target": id,
        }
        small = {"id": files.get(Variant.THUMBNAIL), "type": "Image", "format": "image/jpeg"}
        return _filled(
            {
                "id": id,
                "type": "Canvas",
                "label": {"none": [medium.title or medium.name]},
                "summary": medium.description and {"none": [_plain(medium.description)]},
                **_extent(medium),
                **(_rights(record) if record is not self._records[0] else {}),
                "thumbnail": small["id"] and [small],
                "rendering": original["id"] and [original | {"label": {"none": [medium.name]}}],
                "items": [{"id": f"{id}/page", "type": "AnnotationPage", "items": [painting]}],
            }
        )

    def _url(self, endpoint: str, **values: Any) -> str:
        return urljoin(self._root, flask.url_for(endpoint, **values))


def _extent(medium: Medium) -> Json:
    """Returns the preview's size and duration, if they are known and the visitor gets a file."""
    known = medium.technical
    if not {Variant.PREVIEW, Variant.ORIGINAL}.intersection(medium.variants):
        return {}
    size = _filled({"width": known.preview_width, "height": known.preview_height})
    if medium.nature == Nature.IMAGE:
        return size
    return size | {"duration": known.seconds} if known.seconds > 0 else {}


def _rights(record: Shown) -> Json:
    """Returns the IIIF rights. An archive's licence covers records, not media, so is a credit."""
    stated = [t for v in record.fields.all("rights") for t in (v.iri, v.text) if t]
    licence = next(filter(None, map(_LICENCE.fullmatch, stated)), None)
    holder = record.holder
    credits = [
        holder.full_name or record.record.archive or "",
        *record.fields.texts("credit", "rights_holder", "rights"),
        holder.terms,
        holder.licence,
    ]
    return {
        "rights": licence and "http://" + licence[1].replace(".org/page/", ".org/vocab/"),
        "requiredStatement": _entry(_("Rights"), _languages(("", _plain(c)) for c in credits if c)),
    }


def _values(record: Shown, field: str) -> Json:
    values = record.fields.all(field)
    return _languages(
        (v.language, _plain(f"{v.attribution} {v.text}".strip())) for v in values if v.text
    )


def _entry(label: str, values: Json) -> Json:
    return {"label": {current_language(): [label]}, "value": values}


def _languages(texts: Iterable[tuple[str, str]]) -> Json:
    found: Json = {}
    for language, text in dict.fromkeys(texts):
        found.setdefault(language or "none", []).append(text)
    return found


def _plain(text: str) -> str:
    """Escapes a text with angle brackets, which viewers would take for HTML."""
    return f"<span>{escape(text)}</span>" if "<" in text else text


def _filled(members: Json) -> Json:
    return {name: value for name, value in members.items() if value}
