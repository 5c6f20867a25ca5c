"""Which files a run reads, and where the output of each goes."""

import os
from collections.abc import Iterable
from typing import NamedTuple

from treewright._files import Source, identity, is_replaced, source_name
from treewright.errors import FormatError, OptionError, Report
from treewright.formats import as_folder, listed, treebank_files


class File(NamedTuple):
    source: Source
    # With an output folder, the file's place under it, still with its own extension.
    place: str | None = None


def output_folder(target: Source | None) -> str | None:
    """The path, if the target is a folder or is written as one."""
    if not isinstance(target, str | os.PathLike):
        return None
    return os.fspath(target) if os.fspath(target).endswith(("/", os.sep)) else as_folder(target)


def input_files(source: Source | Iterable[Source], target: Source | None, report: Report) -> list[File]:
    """The files of all sources. A folder's files that are this run's output are left out, and counted."""
    sources = listed(source)
    if not sources:
        raise OptionError("there is nothing to read: the list of sources is empty")
    files: list[File] = []
    for one in sources:
        folder = as_folder(one)
        if folder is None:
            _refuse_feedback(one, target)
            files.append(File(one, os.path.basename(one) if isinstance(one, str | os.PathLike) else None))
            continue
        above = os.path.basename(os.path.abspath(folder)) if len(sources) > 1 else ""
        paths = _without_output(treebank_files(folder, report), folder, target, report)
        files += [File(path, os.path.join(above, os.path.relpath(path, folder))) for path in paths]
    return files if output_folder(target) is None else _kept_apart(files)


def _refuse_feedback(source: Source, target: Source | None) -> None:
    if target is not None and not is_replaced(target) and identity(target) and identity(target) == identity(source):
        name = source_name(source) or "the input"
        raise OptionError(f"{name} is also the open output, so it would be read as it grows; -o can replace it")


def _without_output(paths: list[str], folder: str, target: Source | None, report: Report) -> list[str]:
    out_folder, out_file = output_folder(target), target is not None and identity(target)
    if out_folder is not None and _is_under(out_folder, folder):
        kept = [path for path in paths if not _is_under(path, out_folder)]
    else:
        kept = [path for path in paths if not out_file or identity(path) != out_file]
    if not kept:
        raise FormatError("this folder holds no treebank file but the output", file=folder)
    if len(kept) < len(paths):
        report["files left out of the input, as they are the output"] += len(paths) - len(kept)
    return kept


def _is_under(path: str, folder: str) -> bool:
    path, folder = os.path.realpath(path), os.path.realpath(folder)
    return path != folder and path.startswith(os.path.join(folder, ""))


def _kept_apart(files: list[File]) -> list[File]:
    """Where two files have one name, all get the folders that tell them apart."""
    if any(file.place is None for file in files):
        raise OptionError("an output folder takes its names from the input files, so it cannot be used with a stream")
    if len({file.place for file in files}) == len(files):
        return files
    paths = [os.path.abspath(source_name(file.source) or "") for file in files]
    top = os.path.commonpath([os.path.dirname(path) for path in paths])
    return [File(file.source, os.path.relpath(path, top)) for file, path in zip(files, paths)]
