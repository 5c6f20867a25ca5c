"""Runs a command's work over files: in batches, in several processes, past bad items, and into folders.

A command says only what is to happen to one tree or sentence. That function is its *step*. A `Run` does the rest:

    sources --cut--> batches of chunks --parse, step, render--> outcomes --in order--> outputs

A *chunk* is the raw text of one item. The main process only cuts the input into chunks and writes the outcomes, so
that all the work between can be done by other processes.

This package serves `treewright.commands`, and promises nothing to users.
"""

from treewright.pipeline._batches import Batch as Batch
from treewright.pipeline._inputs import items_of as items_of
from treewright.pipeline._layout import output_folder as output_folder
from treewright.pipeline._options import Options as Options
from treewright.pipeline._run import Run as Run
from treewright.pipeline._steps import BatchStep as BatchStep, Context as Context, Step as Step, on_item as on_item

__all__: list[str] = []
