"""The storage of the learned models. A model is one JSON object, so opening an untrusted model runs no code."""

import json
import sys
from collections.abc import Mapping
from typing import Any

from treewright._files import Source, read_blocks, write_texts

__all__ = ["read_model", "write_model"]


def read_model(source: Source) -> Any:
    """Read the data of a model from a path or an open file, which may be compressed."""
    return json.loads("".join(read_blocks(source, "utf-8", max_bytes=sys.maxsize)))


def write_model(data: Mapping[str, Any], target: Source) -> None:
    """Write the data of a model to a path or an open file. The same data always gives the same bytes.

    A path that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed.
    """
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    write_texts([text], target)
