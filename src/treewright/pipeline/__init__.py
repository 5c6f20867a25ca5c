"""From files, through a step on each item, to files: batches, processes, bad items and folders.

    sources --open--> batches of chunks --step, in one process or several--> outcomes --in order--> outputs

This package serves `treewright.commands`, and promises nothing to users.
"""

from treewright.pipeline._batches import (
    Batch as Batch,
    BatchStep as BatchStep,
    Context as Context,
    Step as Step,
    on_item as on_item,
)
from treewright.pipeline._inputs import items_of as items_of
from treewright.pipeline._layout import output_folder as output_folder
from treewright.pipeline._options import Options as Options
from treewright.pipeline._run import Run as Run

__all__: list[str] = []
