"""Compression, encodings and the limits on both."""

import bz2
import gzip
import io
import lzma
import pickle
import tarfile

import pytest

from oracles.files import limits
from tests.files.reading import read, refusal, zipped

EDGES = b"".join(b"%d %d\n" % (i, i * i % 997) for i in range(2, 900))


def konect_download(data):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
        for name, content in {"x/README.x": b"Hello", "x/meta.x": b"a: b", "x/out.x": data}.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def zip_download(data):
    return zipped({"g.txt": data, "readme.html": b"<html>", "__MACOSX/._g.txt": b"\0"})


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, zip_download, konect_download]
)
def test_packed_files_are_read_whole_or_not_at_all(file, pack):
    packed = pack(EDGES)
    assert read(file(packed)).edges == read(file(EDGES, "misnamed.gz")).edges
    for end in (len(packed) // 2, len(packed) - 3):
        assert "truncated" in refusal(read, file(packed[:end]))


def test_an_archive_of_several_graphs_is_not_guessed_at(file):
    assert "'a.txt', 'b.txt'" in refusal(read, file(zipped({"a.txt": EDGES, "b.txt": EDGES})))


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        *[
            (["José", "Müller", "Zoë"], encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        *[(["José", "Müller", "Zoë"], encoding) for encoding in ("cp1252", "mac_roman", "cp850")],
        (["Michał", "Wałęsa", "Zbigniew"], "cp1250"),
        (["Александр Иванов", "Екатерина Смирнова", "Михаил Кузнецов"], "cp1251"),
    ],
)
def test_encodings(file, names, encoding):
    text = "source;target\r\n{0};{1}\r\n{1};{2}\r\n".format(*names)
    loaded = read(file(text.encode(encoding)))
    assert loaded.nodes == names
    assert ("--encoding" in loaded.notice) == (not encoding.startswith("utf"))


def test_a_named_code_page_applies_only_to_text_that_is_not_unicode(file):
    for encoding in ("cp1253", "utf-8"):
        assert read(file("α β\n".encode(encoding)), encoding="cp1253").nodes == ["α", "β"]
    assert "no known encoding" in refusal(read, file(b"\xe1 b\n"), encoding="greekish")


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page(file):
    assert "line 3" in refusal(read, file("é ü\nü ö\n".encode() + b"\xff a\n"))


def test_missing_and_foreign_files(file, tmp_path):
    assert "no such file" in refusal(read, tmp_path / "absent.txt")
    assert "folder" in refusal(read, tmp_path)
    assert "pickle" in refusal(read, file(gzip.compress(pickle.dumps({1: [2]}))))
    assert "binary" in refusal(read, file(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))))


@pytest.mark.parametrize("pack", [gzip.compress, zip_download])
def test_unpacked_size_is_limited(file, monkeypatch, pack):
    monkeypatch.setattr(limits, "SMALL_FILE_BYTES", 1 << 20)
    assert "unpacks to more than" in refusal(read, file(pack(b"1 2\n" * 500_000)))


def test_layers_and_line_length_are_limited(file):
    packed = EDGES
    for _ in range(limits.PACKING_LAYERS + 1):
        packed = gzip.compress(packed)
    assert "packed more than" in refusal(read, file(packed))
    long_line = b"1 " + b"2" * limits.LINE_BYTES
    assert "line 1: expected a line of at most" in refusal(read, file(long_line))
    assert "line 1797: expected a line" in refusal(read, file(EDGES * 2 + long_line))
