"""Builds the Go library into the wheel. All else is in pyproject.toml."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

MODULE = Path(__file__).resolve().parent.parent
PACKAGE = "./internal/bridge/cshared"
LIBRARY = {"win32": "librematch.dll", "darwin": "librematch.dylib"}.get(sys.platform, "librematch.so")
OLDEST_GLIBC = 17  # the least 2.x that pip knows on every processor
OLDEST_MACOS = 12  # that Go runs on


def go(*arguments: str) -> str:
    # The lowest processor levels, whatever the builder has set: vector code is chosen at run time.
    environment = {**os.environ, "CGO_ENABLED": "1", "GOAMD64": "v1", "GOARM64": "v8.0"}
    done = subprocess.run(["go", *arguments], cwd=MODULE, env=environment, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"go {arguments[0]} failed; rematch needs Go 1.26 or later and a C compiler")
    return done.stdout


def copy_licenses(target: Path) -> None:
    """Copies the licences of all that is compiled into the library."""
    modules = go("list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", PACKAGE)
    for line in {*modules.splitlines(), "go " + go("env", "GOROOT").strip()}:
        module, directory = line.split(" ", 1)
        for file in [*Path(directory).glob("LICEN[CS]E*"), *Path(directory).glob("NOTICE*")]:
            (target / module).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target / module / file.name)


def platform_of(library: Path, tag: str) -> str:
    """Narrows Python's own platform tag to the systems that can load the library."""
    if sys.platform == "linux":
        needed = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes())]
        return tag.replace("linux", f"manylinux_2_{max([OLDEST_GLIBC, *needed])}", 1)
    if sys.platform == "darwin":  # Python may be universal and older, but the library is built for this system
        major = int(platform.mac_ver()[0].split(".")[0])
        processor = go("env", "GOARCH").strip().replace("amd64", "x86_64")
        return f"macosx_{max(OLDEST_MACOS, major)}_0_{processor}"
    return tag


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        if not (MODULE / PACKAGE).is_dir():
            sys.exit("rematch is built from a whole clone of its repository, as by: pip wheel ./python")
        if not shutil.which("go"):
            sys.exit("go is not on the PATH; rematch needs Go 1.26 or later and a C compiler")
        if "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or ""):
            sys.exit("rematch needs glibc: musl, as on Alpine, cannot load a Go library into a running program")
        super().run()
        target = Path("src" if self.editable_mode else self.build_lib, "rematch").resolve()
        library = target / LIBRARY
        go("build", "-buildmode=c-shared", "-buildvcs=false", "-trimpath", "-ldflags=-s", "-o", str(library), PACKAGE)
        library.with_suffix(".h").unlink(missing_ok=True)
        if not self.editable_mode:
            copy_licenses(target / "licenses")


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        tag = super().get_tag()[2]
        library = Path(self.get_finalized_command("build_py").build_lib, "rematch", LIBRARY)
        if library.exists() and not self.plat_name_supplied:  # an editable install has none there
            tag = platform_of(library, tag)
        return "py3", "none", tag  # ctypes ties it to a platform, but to no version of Python


class PlatformDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


setup(distclass=PlatformDistribution, cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython})
