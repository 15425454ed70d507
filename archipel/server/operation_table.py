"""The table of all operations that need an account. `operations.py` says how to add one."""

from archipel.server import usage
from archipel.server.accounts import administration, own_account
from archipel.server.cataloguing import routes as cataloguing
from archipel.server.editing import corrections, local_concepts, terms, uploads
from archipel.server.federation import peers
from archipel.server.museum import (
    book_api,
    collections,
    iiif,
    media,
    news,
    objects,
    packages,
    scenario_api,
)
from archipel.server.operations import Operation
from archipel.server.profiles import routes as profiles
from archipel.server.profiles import suggestions
from archipel.server.review import actions, views
from archipel.server.union_catalogue import composites, merge_split, units

OPERATIONS: tuple[Operation, ...] = (
    *own_account.OPERATIONS,
    *administration.OPERATIONS,
    *usage.OPERATIONS,
    *peers.OPERATIONS,
    *corrections.OPERATIONS,
    *cataloguing.OPERATIONS,
    *composites.OPERATIONS,
    *local_concepts.OPERATIONS,
    *terms.OPERATIONS,
    *uploads.OPERATIONS,
    *views.OPERATIONS,
    *actions.OPERATIONS,
    *merge_split.OPERATIONS,
    *suggestions.OPERATIONS,
    *units.OPERATIONS,
    *profiles.OPERATIONS,
    *objects.OPERATIONS,
    *scenario_api.OPERATIONS,
    *book_api.OPERATIONS,
    *media.OPERATIONS,
    *iiif.OPERATIONS,
    *collections.OPERATIONS,
    *news.OPERATIONS,
    *packages.OPERATIONS,
)
