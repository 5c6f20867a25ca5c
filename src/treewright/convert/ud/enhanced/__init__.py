"""Enhanced dependencies for English (Schuster and Manning 2016), from a basic tree.

    the crew who came and tried to land

    basic:      nsubj(came, who)  conj(came, tried)  xcomp(tried, land)
    enhanced:   ref(crew, who)  nsubj(came, crew)  conj:and(came, tried)  nsubj(tried, crew)  nsubj:xsubj(land, crew)

The graph starts as a copy of the tree, and each step adds what the tree leaves implicit. It has no empty nodes.
`_enhancing` has the steps in order.

A tree's traces say which word controls a subject, and where a relative clause has its gap. Without traces, both are
inferred. A marker that the official validator does not know for English is left out.
"""

from treewright.convert.ud.enhanced._enhancing import enhanced_dependencies as enhanced_dependencies
from treewright.convert.ud.enhanced._sentences import enhance as enhance
from treewright.convert.ud.enhanced._traces import arcs_of_traces as arcs_of_traces

__all__: list[str] = []
