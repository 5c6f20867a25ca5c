"""A learned model is stored as one JSON object, so opening a stranger's model runs no code."""

import json
import sys
from collections.abc import Mapping
from typing import Any

from treewright._files import Source, read_blocks, write_texts


def read_model(source: Source) -> Any:
    """The data of a model file, which may be compressed."""
    return json.loads("".join(read_blocks(source, "utf-8", max_bytes=sys.maxsize)))


def write_model(data: Mapping[str, Any], target: Source) -> None:
    """The same data always gives the same bytes. A path that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed."""
    write_texts([json.dumps(data, ensure_ascii=False, separators=(",", ":"), sort_keys=True)], target)
