"""The table of all operations that need an account. `operations.py` says how to add one."""

from archipel.server import (
    administration,
    composites,
    editing,
    own_account,
    peering,
    unit_pages,
    usage,
)
from archipel.server.cataloguing import routes as cataloguing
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
from archipel.server.workbench import refining, uploading

OPERATIONS: tuple[Operation, ...] = (
    *own_account.OPERATIONS,
    *administration.OPERATIONS,
    *usage.OPERATIONS,
    *peering.OPERATIONS,
    *editing.OPERATIONS,
    *cataloguing.OPERATIONS,
    *composites.OPERATIONS,
    *refining.OPERATIONS,
    *uploading.OPERATIONS,
    *views.OPERATIONS,
    *acts.OPERATIONS,
    *regrouping.OPERATIONS,
    *suggesting.OPERATIONS,
    *unit_pages.OPERATIONS,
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
