"""Which files a run reads, and what each is called in an output folder.

treewright heads wsj -o out/                    wsj/00/a.mrg  ->  out/00/a.mrg
treewright heads wsj brown -o out/              wsj/00/a.mrg  ->  out/wsj/00/a.mrg
treewright heads en/a.mrg de/b.mrg -o out/      en/a.mrg      ->  out/a.mrg
treewright heads en/a.mrg de/a.mrg -o out/      en/a.mrg      ->  out/en/a.mrg
"""

import os
from collections.abc import Iterable
from typing import NamedTuple

from treewright._files import Source, as_folder, identity, is_replaced, listed, refuse_archive, source_name
from treewright.errors import FormatError, OptionError, Report
from treewright.formats import treebank_files


class InputFile(NamedTuple):
    source: Source
    # Its path within an output folder, still with its own extension. An open file has none.
    output_name: str | None = None


def output_folder(target: Source | None) -> str | None:
    """The target's path, if it is a folder or ends in a slash."""
    if not isinstance(target, str | os.PathLike):
        return None
    path = os.fspath(target)
    if path.endswith(("/", os.sep)):
        return path
    return as_folder(path)


def input_files(source: Source | Iterable[Source], target: Source | None, report: Report) -> list[InputFile]:
    """The files of all the sources. Files of a folder that are this run's own output are left out, and counted."""
    sources = listed(source)
    if not sources:
        raise OptionError("there is nothing to read: the list of sources is empty")
    writes_folder = output_folder(target) is not None
    if not writes_folder:
        refuse_archive(target)  # Before any work is done.

    files: list[InputFile] = []
    for one_source in sources:
        folder = as_folder(one_source)
        if folder is None:
            _refuse_reading_own_output(one_source, target)
            files.append(_single_file(one_source))
            continue
        prefix = os.path.basename(os.path.abspath(folder)) if len(sources) > 1 else ""
        for path in _without_output(treebank_files(folder, report), folder, target, report):
            files.append(InputFile(path, os.path.join(prefix, os.path.relpath(path, folder))))
    return _kept_apart(files) if writes_folder else files


def _single_file(source: Source) -> InputFile:
    if isinstance(source, str | os.PathLike):
        return InputFile(source, os.path.basename(source))
    return InputFile(source)


def _refuse_reading_own_output(source: Source, target: Source | None) -> None:
    """Refuse ``treewright convert a >> a``, which would never end."""
    if target is None or is_replaced(target):
        return
    output_file = identity(target)
    if output_file is not None and output_file == identity(source):
        name = source_name(source) or "the input"
        raise OptionError(f"{name} is also the open output, so it would be read as it grows; -o can replace it")


def _without_output(paths: list[str], folder: str, target: Source | None, report: Report) -> list[str]:
    """The paths in an input folder, without those that an earlier run of the same command would have written."""
    if target is None:
        return paths
    target_folder = output_folder(target)
    target_file = identity(target)
    if target_folder is not None and _is_inside(target_folder, folder):
        kept = [path for path in paths if not _is_inside(path, target_folder)]
    elif target_file is not None:
        kept = [path for path in paths if identity(path) != target_file]
    else:
        return paths

    if not kept:
        raise FormatError("this folder holds no treebank file but the output", file=folder)
    if len(kept) < len(paths):
        report["files left out of the input, as they are the output"] += len(paths) - len(kept)
    return kept


def _is_inside(path: str, folder: str) -> bool:
    """Say whether the path lies in the folder, at any depth. A folder is not inside itself."""
    path = os.path.normcase(os.path.realpath(path))
    folder = os.path.normcase(os.path.realpath(folder))
    return path != folder and path.startswith(os.path.join(folder, ""))


def _kept_apart(files: list[InputFile]) -> list[InputFile]:
    """If two files have the same output name, give all of them the folders that tell them apart.

    Names that differ only in case count as the same on every system, so that a command gives the same files on all.
    """
    names = [file.output_name for file in files if file.output_name is not None]
    if len(names) < len(files):
        raise OptionError("an output folder takes its names from the input files, so it cannot be used with a stream")
    distinct_names = _count_distinct(names)
    if distinct_names == len(files):
        return files

    long_names = _from_shared_folder([os.path.abspath(source_name(file.source) or "") for file in files])
    if _count_distinct(long_names) <= distinct_names and len(set(names)) == len(files):
        return files  # No folder tells A.ptb from the a.ptb beside it. Some file systems can hold both.
    return [InputFile(file.source, name) for file, name in zip(files, long_names)]


def _count_distinct(names: Iterable[str]) -> int:
    """Count names as Windows and macOS do. Both ignore case, and macOS also how an accent is encoded."""
    from unicodedata import normalize  # Only runs into a folder pay for this import.

    return len({normalize("NFD", name).casefold() for name in names})


def _from_shared_folder(paths: list[str]) -> list[str]:
    """The absolute paths, each from the closest folder that holds them all."""
    drives = {os.path.normcase(os.path.splitdrive(path)[0]) for path in paths}
    if len(drives) > 1:
        return [_with_drive_as_folder(path) for path in paths]
    shared = os.path.commonpath([os.path.dirname(path) for path in paths])
    return [os.path.relpath(path, shared) for path in paths]


def _with_drive_as_folder(path: str) -> str:
    r"""``D:\data\a.ptb`` becomes ``D\data\a.ptb``, and ``\\server\share\a.ptb`` becomes ``server\share\a.ptb``."""
    drive, rest = os.path.splitdrive(path)
    return drive.strip("\\?.:") + rest
