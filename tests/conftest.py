import importlib

import pytest
from click.testing import CliRunner

from graphplan._cli.main import commands


@pytest.fixture
def cairo():
    """For a test that renders PNG, which needs a system library that pip cannot install."""
    try:
        importlib.import_module("cairosvg")
    except OSError:
        pytest.skip("the Cairo library is not installed")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in an empty folder. An exception that the program does not handle fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *args: CliRunner().invoke(commands, [str(arg) for arg in args], catch_exceptions=False)
