import gzip
import io
import pickle
import shutil
import tarfile
import zipfile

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


def outcomes(given):
    """Each file's edges or error, as a sweep's worker would get them."""
    found = {}
    for name, data in pickle.loads(pickle.dumps(list(formats.collection(given)))):
        try:
            found[name] = formats.read_bytes(data, name=name).instance.m
        except InputError as error:
            found[name] = str(error)
    return found


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_LINES"])
@pytest.mark.parametrize("kind", [None, "zip", "gztar"])
def test_a_file_past_a_limit_costs_only_itself(folder, monkeypatch, kind, limit):
    (folder / "big.txt").write_text("a b\n" * 200)
    given = shutil.make_archive(folder, kind, folder) if kind else folder
    monkeypatch.setattr(limits, limit, 100)
    found = outcomes(given)
    assert "the limit of" in found.pop("big.txt")
    assert found == dict.fromkeys(FILES, 1)


def test_a_damaged_file_in_a_zip_archive_costs_only_itself():
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name in "abc":
            archive.writestr(name, f"{name} x y")
    found = outcomes(out.getvalue().replace(b"b x y", b"b x z"))
    assert "cannot be unpacked" in found.pop("b")
    assert found == {"a": 1, "c": 1}


def test_a_tar_archive_is_not_unpacked_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_COLLECTION_BYTES", 1000)
    with pytest.raises(LimitError, match="for a collection"):
        list(formats.collection(tar_of(("a", None), ("README", None))))
