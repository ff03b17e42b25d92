"""Gets at a file's bytes through any compression, which is known by content and not by name."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from oracles.errors import InputError
from oracles.files import limits
from oracles.wording import listed

Kind = Literal["text", "parquet", "workbook", "npz"]

_CHUNK = 8 << 20
_COMPRESSIONS: tuple[tuple[bytes, Callable[[IO[bytes]], io.BufferedIOBase]], ...] = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh\d(1AY&SY|\x17rE8P\x90)", bz2.open),
    (rb"\xfd7zXZ\0", lzma.open),
)
_COMPANION = re.compile(r"(^|/)(\.[^/.]|__MACOSX/|readme|licen[cs]e|meta\.|ent\.)", re.IGNORECASE)
_GRAPH_NAME = re.compile(r"(^|/)out\.[^/]+$|\.(mtx|edges|gml|graphml|gexf|net)$", re.IGNORECASE)
_FOREIGN = {
    rb"\x80[\x02-\x05]": "a Python pickle, which could run code and is never loaded",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "packed in a way other than gzip, bzip2, xz or zip",
    rb"\x93NUMPY": "a dense NumPy array",
    rb"%PDF-": "a PDF document",
    rb"version https://git-lfs": "a Git LFS pointer to the data, not the data",
}


@dataclass(frozen=True)
class Content:
    """A file's unpacked bytes, with their kind and a name for messages."""

    name: str
    data: bytes
    kind: Kind


def read_content(path: Path) -> Content:
    name, data = str(path), _read(path)
    packed = len(data)
    for _ in range(limits.PACKING_LAYERS + 1):
        with _refusing_damage(name):
            if opener := next((o for start, o in _COMPRESSIONS if re.match(start, data)), None):
                data = _drain(opener(io.BytesIO(data)), name, packed)
            elif data[257:263] in (b"ustar\0", b"ustar "):
                name, data = _from_tar(name, data, packed)
            elif data.startswith((b"PK\3\4", b"PK\5\6")):
                archive = zipfile.ZipFile(io.BytesIO(data))
                size = sum(member.file_size for member in archive.infolist())
                limits.check_unpacked_size(name, size, packed)
                if kind := _zip_format(archive.namelist()):
                    return Content(name, data, kind)
                member = _choose(name, [n for n in archive.namelist() if not n.endswith("/")])
                name, data = f"{name}/{member}", _drain(archive.open(member), name, packed)
            else:
                return Content(name, data, _plain_format(name, data))
    raise InputError(f"{name} is packed more than {limits.PACKING_LAYERS} times. Unpack it first.")


def _read(path: Path) -> bytes:
    try:
        with path.expanduser().open("rb") as file:
            if path.is_file():
                return file.read()
            return _drain(file, str(path), limits.UNPACKED_BYTES)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the path.") from None
    except IsADirectoryError:
        raise InputError(f"{path} is a folder. Name the file inside it.") from None
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except EOFError:
        raise InputError(f"{name} is truncated: it ends early. Download it again.") from None
    except (OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError) as error:
        raise InputError(f"{name} is truncated or damaged ({error}). Download it again.") from None
    except (RuntimeError, ValueError):
        raise InputError(
            f"{name} is encrypted or packed in an unusual way. Unpack it first."
        ) from None


def _drain(stream: IO[bytes] | io.BufferedIOBase, name: str, packed: int) -> bytes:
    unpacked = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        if len(chunk) == _CHUNK and not unpacked.tell() and not chunk.strip(b"\0"):
            raise InputError(f"{name} holds only zero bytes. Is this the right file?")
        unpacked.write(chunk)
        limits.check_unpacked_size(name, unpacked.tell(), packed)
    return unpacked.getvalue()


def _from_tar(name: str, data: bytes, packed: int) -> tuple[str, bytes]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        files = {entry.name: archive.extractfile(entry) for entry in archive if entry.isfile()}
        streams = {member: stream for member, stream in files.items() if stream}
        member = _choose(name, list(streams))
        return f"{name}/{member}", _drain(streams[member], name, packed)


def _choose(name: str, members: list[str]) -> str:
    """The one data file among the notes that come with a download."""
    data = [member for member in members if not _COMPANION.search(member)]
    graphs = [member for member in data if _GRAPH_NAME.search(member)]
    for candidates in (members, data, graphs):
        if len(candidates) == 1:
            return candidates[0]
    held = listed(PurePosixPath(member).name for member in members) or "no file"
    raise InputError(f"{name} holds {held}. Unpack it and name the one file to read.")


def _zip_format(members: list[str]) -> Kind | None:
    if {"xl/workbook.xml", "xl/workbook.bin"} & set(members):
        return "workbook"
    return "npz" if members and all(member.endswith(".npy") for member in members) else None


def _plain_format(name: str, data: bytes) -> Kind:
    if data.startswith(b"PAR1") and (data.endswith(b"PAR1") or b"\0" in data[:4096]):
        return "parquet"
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return "workbook"
    for start, what in _FOREIGN.items():
        if re.match(start, data):
            raise InputError(f"{name} is {what}. Give the data as CSV or another text format.")
    return "text"
