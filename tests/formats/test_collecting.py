import gzip
import io
import shutil
import tarfile

import pytest

from hitset import InputError, formats
from hitset.model import LimitError, limits

FILES = {"a.txt": b"a b c\n", "more/b.hgr.gz": gzip.compress(b"p hs 2 1\n1 2\n")}
CLUTTER = ["README.md", ".hidden", "__MACOSX/a.txt", "more/b.sol"]


@pytest.fixture
def folder(tmp_path):
    for name, data in (FILES | dict.fromkeys(CLUTTER, b"x")).items():
        (path := tmp_path / "set" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return tmp_path / "set"


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "bztar", "xztar"])
def test_an_archive_gives_what_its_folder_gives(folder, kind):
    path = folder.with_name(shutil.make_archive(folder, kind, folder).rpartition("/")[2])
    for given in (folder, path, path.read_bytes()):
        assert list(formats.collection(given)) == list(FILES.items())
    with pytest.raises(InputError, match="holds 3 files"):
        formats.read_file(path)


def test_one_instance_is_a_collection_of_one(folder):
    assert list(formats.collection(folder / "more/b.hgr.gz")) == [
        ("b.hgr.gz", FILES["more/b.hgr.gz"])
    ]


def tar_of(*entries):
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w") as tar:
        for name, link in entries:
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname, entry.size = (
                (tarfile.SYMTYPE, link, 0) if link else (tarfile.REGTYPE, "", 4)
            )
            tar.addfile(entry, io.BytesIO(b"a b\n"))
    return out.getvalue()


def test_links_in_an_archive_are_not_followed(folder):
    archive = tar_of(("link", str(folder / "a.txt")), ("file", None))
    assert list(formats.collection(archive)) == [("file", b"a b\n")]


@pytest.mark.parametrize("length", [1024, 1300, 1538])
def test_a_cut_archive_gives_its_first_files_and_then_says_so(length):
    files = formats.collection(tar_of(("a", None), ("b", None))[:length])
    assert next(files)[0] == "a"
    with pytest.raises(InputError, match="cut short"):
        list(files)


def test_a_collection_has_limits(folder, monkeypatch):
    monkeypatch.setattr(limits, "MAX_COLLECTION_FILES", 1)
    with pytest.raises(LimitError, match="limit of 1 files"):
        list(formats.collection(folder))
