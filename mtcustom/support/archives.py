"""Opens the zip archives that Office files are, within a limit."""

import zipfile
from typing import IO

from mtcustom.support.errors import MtcustomError

MAX_UNPACKED_BYTES = 500_000_000


def open_archive(file: IO[bytes], name: str) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise MtcustomError(f"{name}: not a readable Office file ({error}); save it again, with no password") from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise MtcustomError(f"{name}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB")
    return archive
