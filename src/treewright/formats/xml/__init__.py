"""The XML formats: TIGER-XML and Alpino."""

from treewright.formats.xml._alpino import ALPINO
from treewright.formats.xml._tigerxml import TIGERXML

__all__ = ["ALPINO", "TIGERXML"]
