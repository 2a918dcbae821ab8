"""Import the six exports into a scratch catalog, and measure it beside Meilisearch and Zebra."""

from benchmarks.peers import measure
from benchmarks.rig import EXPORTS, exports_folder, scratch_catalog

exports = exports_folder(__doc__)
with scratch_catalog() as rig:
    rig.add_members(*EXPORTS)
    rig.import_exports(exports)
    measure(rig)
