"""What the installed distribution says of itself."""

import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rematch


def test_the_version_is_that_of_the_distribution():
    assert rematch.__version__ == importlib.metadata.version("rematch")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads an ELF file")
def test_the_tag_names_the_glibc_that_the_library_needs(repository):
    library = Path(rematch.__file__).with_name("librematch.so")
    if library.is_relative_to(repository / "python" / "src"):
        pytest.skip("an editable install has no wheel")
    versions = subprocess.run(["readelf", "--version-info", library], capture_output=True, text=True, check=True).stdout
    needed = max(17, *map(int, re.findall(r"Name: GLIBC_2\.(\d+)", versions)))
    assert f"Tag: py3-none-manylinux_2_{needed}_" in importlib.metadata.distribution("rematch").read_text("WHEEL")
