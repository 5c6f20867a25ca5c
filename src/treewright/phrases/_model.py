"""A learned phrase model, and its file."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from treewright._files import Source, source_name
from treewright._learning import read_model, write_model
from treewright.errors import FormatError
from treewright.phrases._brackets import Label
from treewright.phrases._network import Values, Weights
from treewright.phrases._prediction import Inventory, Predictor

_FORMAT = "treewright phrase model"
# Users keep these files. A change to the layout, the features or the network needs a new number and a migration.
_VERSION = 1
_LARGEST_STEP = 127


class _Table(NamedTuple):
    """Quantized weights: small whole multiples of a scale. They make the file a quarter of the size."""

    steps: NDArray[np.int8]
    scale: float

    @classmethod
    def of(cls, values: Values) -> Self:
        scale = float(np.abs(values).max()) / _LARGEST_STEP
        return cls(np.rint(values / scale).astype(np.int8), scale)

    def values(self) -> Values:
        return self.steps.astype(np.float32) * np.float32(self.scale)


class PhraseModel:
    """What has been learned from a treebank. `learn_phrases` makes one, and `load` reads one.

    Give it to `treewright.to_phrase_tree` as ``phrases``.
    """

    def __init__(self, inventory: Inventory, tables: Mapping[str, _Table]) -> None:
        self._tables = tables
        self._predictor = Predictor(inventory, {name: table.values() for name, table in tables.items()})

    @classmethod
    def load(cls, source: Source) -> Self:
        """Read a model from a path or an open file. The file is plain data, so loading it runs no code."""
        file = source_name(source)
        data = _json_in(source)
        if not isinstance(data, dict) or data.get("format") != _FORMAT:
            raise FormatError("this is no phrase model; treewright learn --phrases makes one", file=file)
        if data.get("version") != _VERSION:
            raise FormatError("this phrase model is from a later release of Treewright; upgrade to read it", file=file)
        try:
            inventory = _inventory_in(data)
            tables = {}
            for name, shape in inventory.weight_shapes().items():
                tables[name] = _table_in(data["weights"][name], shape)
            return cls(inventory, tables)
        except (KeyError, OverflowError, TypeError, ValueError) as error:
            raise FormatError(f"this phrase model is damaged: {error!r}", file=file) from None

    def save(self, target: Source) -> None:
        """Write the model as JSON, to a path or an open file. A path that ends in ``.gz`` or ``.xz`` is compressed."""
        weights = {}
        for name, table in self._tables.items():
            weights[name] = {"scale": table.scale, "steps": table.steps.ravel().tolist()}
        inventory = self._predictor.inventory._asdict()
        write_model({"format": _FORMAT, "version": _VERSION, **inventory, "weights": weights}, target)

    def __repr__(self) -> str:
        inventory = self._predictor.inventory
        return f"<PhraseModel of {len(inventory.chains) - 1} phrase labels and {len(inventory.tags)} tags>"


def model_of(inventory: Inventory, weights: Weights) -> PhraseModel:
    return PhraseModel(inventory, {name: _Table.of(values) for name, values in weights.items()})


def _json_in(source: Source) -> object:
    """Give None if the file is not JSON. A `FormatError`, such as one for a damaged archive, says more, and passes."""
    try:
        return read_model(source)
    except FormatError:
        raise
    except (ValueError, RecursionError):
        return None


def _inventory_in(data: Mapping[str, Any]) -> Inventory:
    return Inventory(
        features=list(data["features"]),
        relations=list(data["relations"]),
        chains=[tuple(Label(*label) for label in chain) for chain in data["chains"]],
        tags=[Label(*tag) for tag in data["tags"]],
        keeps_tags=bool(data["keeps_tags"]),
    )


def _table_in(data: Mapping[str, Any], shape: tuple[int, int]) -> _Table:
    return _Table(np.array(data["steps"], dtype=np.int8).reshape(shape), float(data["scale"]))
