"""Enhanced dependencies for English (Schuster and Manning 2016), from a basic tree.

    the crew  who  came and tried to land      basic: nsubj(came, who)  conj(came, tried)  xcomp(tried, land)

    enhanced: ref(crew, who)  nsubj(came, crew)  conj:and(came, tried)  nsubj(tried, crew)  nsubj:xsubj(land, crew)

The graph starts as a copy of the tree, and each step adds what the tree leaves implicit. It has no empty nodes.
"""

from treewright.convert.ud.enhanced._graph import TraceArc as TraceArc, Traces as Traces
from treewright.convert.ud.enhanced._sentences import enhance as enhance
from treewright.convert.ud.enhanced._steps import enhanced_dependencies as enhanced_dependencies

__all__: list[str] = []
