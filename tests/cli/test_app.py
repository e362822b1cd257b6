import os

import pytest
from click.testing import CliRunner
from streamlit import net_util
from streamlit.web import cli

from hitset.cli import app, main


@pytest.mark.parametrize(
    ("flags", "address", "local"),
    [([], "127.0.0.1", "1"), (["--hosted"], "127.0.0.1", "0"), (["--address", "::"], "::", "0")],
)
def test_the_app_keeps_to_this_machine(flags, address, local, monkeypatch):
    started = []
    monkeypatch.setattr(cli, "main", lambda arguments, **_: started.extend(arguments))
    monkeypatch.setattr(app, "_warm_up", lambda: None)
    monkeypatch.setattr(net_util, "get_external_ip", lambda: "asked an outside service")
    monkeypatch.setenv("HITSET_LOCAL", "")
    assert CliRunner().invoke(main, ["app", *flags]).exit_code == 0
    assert f"--server.address={address}" in started
    assert os.environ["HITSET_LOCAL"] == local
    assert net_util.get_external_ip() is None
