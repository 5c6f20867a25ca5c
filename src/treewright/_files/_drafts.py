"""Replacing files without harm.

New text is never written over old text. It goes into a *draft*, a hidden file in the same folder, which is renamed
once it is complete. So after an error the old file is as it was, and a file can be read while it is being rewritten.

Several drafts cannot be renamed in one step. Each old file is therefore kept as a backup until all the drafts are in
place, and if one of them fails, the backups are put back.
"""

import errno
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from treewright._files._names import Identity, identity
from treewright.errors import OptionError

_CREATE_NEW = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


class Draft:
    """The new text for the file at ``path``. If that is a symbolic link, the file that it leads to is replaced."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.replaces_a_file = os.path.exists(path)
        self._real_path = os.path.realpath(path)
        hidden_stem = os.path.join(os.path.dirname(self._real_path), f".treewright-{os.urandom(6).hex()}")
        self._draft_path = hidden_stem + ".tmp"
        self.backup_path = hidden_stem + ".old"
        self._is_copied_in = False

    def open(self) -> IO[bytes]:
        """Create the draft. A read-only file is refused, although its folder might allow it to be replaced."""
        if self.replaces_a_file and not _is_writable(self.path):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), self.path)
        # The old file may be private, so its draft is private until it gets that file's mode.
        mode = 0o600 if self.replaces_a_file else 0o666
        try:
            return open(os.open(self._draft_path, _CREATE_NEW, mode), "wb")
        except PermissionError as error:
            raise self._folder_error(error) from None
        except OSError as error:
            raise OSError(error.errno, error.strerror, self.path) from None

    def _folder_error(self, error: PermissionError) -> PermissionError:
        path = self._real_path if os.path.islink(self.path) else self.path
        folder, name = os.path.split(path)
        cause = f"{error.strerror}; this folder must be writable, as {name} is first written under another name"
        return PermissionError(error.errno, cause, folder or os.curdir)

    def put_in_place(self, *, keep_backup: bool) -> None:
        """Make the draft the file. It gets the owner, the mode and the extended attributes of the old one."""
        try:
            if os.path.exists(self._real_path):
                self._replace_old_file(keep_backup)
            else:
                os.replace(self._draft_path, self._real_path)
        except OSError as error:
            cause = error.strerror
            if sys.platform == "win32" and isinstance(error, PermissionError):
                cause = "the file cannot be replaced while it is still being read, by this program or another"
            raise OSError(error.errno, cause, self.path) from None

    def _replace_old_file(self, keep_backup: bool) -> None:
        import shutil  # Only runs that replace a file pay for this import.

        shutil.copystat(self._real_path, self._draft_path)
        os.utime(self._draft_path)
        if self._take_old_owner():
            if keep_backup:
                self._set_old_file_aside()
            os.replace(self._draft_path, self._real_path)
            return

        # The only way left to keep the owner is to write into the old file.
        if keep_backup:
            shutil.copy(self._real_path, self.backup_path + ".tmp")
            os.replace(self.backup_path + ".tmp", self.backup_path)  # Half a backup must never be put back.
        self._is_copied_in = True
        try:
            shutil.copyfile(self._draft_path, self._real_path)
        except BaseException:
            os.replace(self._draft_path, self._real_path)  # Another owner is better than half a file.
            raise

    def _take_old_owner(self) -> bool:
        """Give the draft the old file's owner and group, and say whether the system allowed that."""
        old = os.stat(self._real_path)
        new = os.stat(self._draft_path)
        if old.st_uid == new.st_uid and old.st_gid == new.st_gid:
            return True
        try:
            os.chown(self._draft_path, old.st_uid, old.st_gid)
        except OSError:
            return False
        return True

    def _set_old_file_aside(self) -> None:
        # With a hard link the file is never missing. But Windows could not remove the link to a file that is open.
        if sys.platform != "win32":
            with suppress(OSError):
                os.link(self._real_path, self.backup_path)
                return
        os.replace(self._real_path, self.backup_path)

    def take_back(self) -> None:
        """Undo as much of `put_in_place` as has happened."""
        if not os.path.exists(self.backup_path):
            is_in_place = not os.path.exists(self._draft_path)
            if is_in_place and not self.replaces_a_file:
                os.unlink(self._real_path)
        elif self._is_copied_in:
            import shutil

            shutil.copyfile(self.backup_path, self._real_path)
        else:
            os.replace(self.backup_path, self._real_path)
        self.remove_backup()

    def remove_backup(self) -> None:
        for path in (self.backup_path, self.backup_path + ".tmp"):
            with suppress(OSError):
                os.unlink(path)

    def remove(self) -> None:
        """Delete the draft, if it has not become the file."""
        with suppress(OSError):
            os.unlink(self._draft_path)


def _is_writable(path: str) -> bool:
    return os.access(path, os.W_OK, effective_ids=os.access in os.supports_effective_ids)


def put_all_in_place(drafts: Sequence[Draft]) -> None:
    """Put all the drafts in place, or else none."""
    if len(drafts) == 1:
        drafts[0].put_in_place(keep_backup=False)
        return

    begun: list[Draft] = []
    written: dict[Identity, str] = {}
    try:
        for draft in drafts:
            # Only the file system knows which names it takes for the same, such as Train.ptb and train.ptb.
            existing = identity(draft.path)
            if existing in written:
                raise OptionError(f"{written[existing]} and {draft.path} are one file here, so both cannot be written")
            begun.append(draft)
            draft.put_in_place(keep_backup=True)
            new = identity(draft.path)
            if new is not None:
                written[new] = draft.path
    except BaseException as error:
        _take_all_back(begun, error)
        raise
    for draft in drafts:
        draft.remove_backup()


def _take_all_back(drafts: Sequence[Draft], cause: BaseException) -> None:
    """Restore the old files. If that fails too, the error names those that stay changed."""
    changed = []
    for draft in reversed(drafts):
        try:
            draft.take_back()
        except OSError:
            if draft.replaces_a_file:
                changed.append(f"{draft.path} (its old text is in {draft.backup_path})")
            else:
                changed.append(draft.path)
    if changed:
        raise OSError(f"{cause}; these files were changed, and could not be changed back: {', '.join(changed)}")
