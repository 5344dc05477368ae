"""Tells pip how to build glyphcomb: CMake builds the module and the command, and setuptools packs them.

GLYPHCOMB_BUILD may name a build folder that is configured with GLYPHCOMB_PYTHON=ON, to save building again.
"""
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
SOURCES = ("CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "pyproject.toml", "docs", "lib", "tools")


def run(*command: str | Path, cwd: Path = ROOT) -> None:
    subprocess.run(command, cwd=cwd, check=True)


def configure(build: Path) -> None:
    options = ["-DGLYPHCOMB_PYTHON=ON", "-DGLYPHCOMB_INSTALL=OFF", f"-DPython3_EXECUTABLE={sys.executable}"]
    if importlib.util.find_spec("pybind11") is not None:
        options.append(f"-Dpybind11_ROOT={importlib.import_module('pybind11').get_cmake_dir()}")
    try:
        run("cmake", "--preset", "release", "-B", build, *options)
    except (OSError, subprocess.CalledProcessError):
        sys.exit("glyphcomb needs CMake, a C++ compiler and some libraries. "
                 "On Debian, `tools/python --packages` in a checkout installs them.")


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        stage = Path(folder, "stage")
        build = Path(os.environ.get("GLYPHCOMB_BUILD") or Path(folder, "build")).resolve()
        if not os.environ.get("GLYPHCOMB_BUILD"):
            configure(build)
        run("cmake", "--build", build, "--target", "glyphcomb", "glyphcomb_python")
        shutil.copytree(build / "python", stage, ignore=shutil.ignore_patterns("__pycache__"))
        (stage / "bin").mkdir()
        shutil.copy(build / "bin/glyphcomb", stage / "bin")
        run("strip", stage / "bin/glyphcomb", *stage.glob("glyphcomb/*.so"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, stage)
        shutil.copy(Path(__file__).with_name("wheel_setup.py"), stage / "setup.py")
        run(sys.executable, "-c", "from setuptools import build_meta; build_meta.build_wheel('dist')", cwd=stage)
        wheel, = stage.glob("dist/*.whl")
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    version, = re.findall(r'^version = "(.*)"', (ROOT / "pyproject.toml").read_text(), re.MULTILINE)
    stem = f"glyphcomb-{version}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive, \
            tempfile.NamedTemporaryFile("w") as metadata:
        for name in SOURCES:
            archive.add(ROOT / name, f"{stem}/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        print(f"Metadata-Version: 2.1\nName: glyphcomb\nVersion: {version}", file=metadata, flush=True)
        archive.add(metadata.name, f"{stem}/PKG-INFO")
    return f"{stem}.tar.gz"
