"""The table of all operations that need an account. `operations.py` says how to add one."""

from archipel.server import usage
from archipel.server.accounts import administration, own_account
from archipel.server.cataloguing import routes as cataloguing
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
from archipel.server.profiling import routes as profiling
from archipel.server.reviewing import acts, regrouping, suggesting, views
from archipel.server.union import composites, units
from archipel.server.workbench import editing, refining, terms, uploading

OPERATIONS: tuple[Operation, ...] = (
    *own_account.OPERATIONS,
    *administration.OPERATIONS,
    *usage.OPERATIONS,
    *peers.OPERATIONS,
    *editing.OPERATIONS,
    *cataloguing.OPERATIONS,
    *composites.OPERATIONS,
    *refining.OPERATIONS,
    *terms.OPERATIONS,
    *uploading.OPERATIONS,
    *views.OPERATIONS,
    *acts.OPERATIONS,
    *regrouping.OPERATIONS,
    *suggesting.OPERATIONS,
    *units.OPERATIONS,
    *profiling.OPERATIONS,
    *objects.OPERATIONS,
    *scenario_api.OPERATIONS,
    *book_api.OPERATIONS,
    *media.OPERATIONS,
    *iiif.OPERATIONS,
    *collections.OPERATIONS,
    *news.OPERATIONS,
    *packages.OPERATIONS,
)
