"""Package attributes that are imported on first use, so that importing the package itself costs next to nothing."""

from collections.abc import Callable, Mapping
from importlib import import_module


def lazy_attributes(package: str, homes: Mapping[str, str]) -> Callable[[str], object]:
    """Make the ``__getattr__`` of a package.

    Args:
        package: The package's name.
        homes: For each attribute, the module that defines it, relative to the package. A name whose module has
            that same name, as in ``{"draw": ".draw"}``, stands for the module itself.
    """

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        module = import_module(homes[name], package)
        if homes[name] == f".{name}":
            value = module
        else:
            value = getattr(module, name)
        setattr(import_module(package), name, value)  # The next use will not come here.
        return value

    return find
