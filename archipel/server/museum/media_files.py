"""Serves the files of media, and gives templates their addresses."""

from collections.abc import Iterable

import flask

from archipel.api import Network
from archipel.museum.media.formats import ENDINGS
from archipel.museum.media.library import Media
from archipel.museum.media.model import Variant
from archipel.server import access, cross_origin

# Even a file that is both a picture and a page gets no origin and no script.
_POLICY = "default-src 'none'; img-src 'self'; media-src 'self'; frame-ancestors 'none'; sandbox"


def install(app: flask.Flask, network: Network) -> None:
    def media() -> Media:
        return Media(network.directory, access.current_account())

    @app.get("/media/<id>/<any(original, preview, thumbnail):variant>", endpoint="medium_file")
    def medium_file(id: str, variant: str) -> flask.Response:
        file = media().file(id, Variant(variant))
        response = flask.send_file(
            file.path,
            file.mime,
            as_attachment=variant == Variant.ORIGINAL,
            download_name=file.name,
            etag=file.sha256,
            # The file's own time would tell when somebody else uploaded the same bytes.
            last_modified=0,
        )
        del response.headers["Last-Modified"]
        response.headers["Content-Security-Policy"] = _POLICY
        return cross_origin.share(response)

    @app.template_global()
    def thumbnails(iris: Iterable[str]) -> dict[str, str]:
        """Returns the address of each record's thumbnail, where the visitor may see one."""
        found = media().thumbnails(iris)
        return {iri: media_address(id, Variant.THUMBNAIL) for iri, id in found.items()}

    @app.template_global()
    def unit_thumbnails(iris: Iterable[str]) -> dict[str, str]:
        found = media().unit_thumbnails(iris)
        return {iri: media_address(id, Variant.THUMBNAIL) for iri, id in found.items()}

    app.jinja_env.globals["media_endings"] = ",".join(f".{ending}" for ending in ENDINGS)
    app.add_template_global(media_address)
    app.add_template_global(media, "visible_media")


def media_address(id: str, variant: str = Variant.PREVIEW) -> str:
    return flask.url_for("medium_file", id=id, variant=variant)
