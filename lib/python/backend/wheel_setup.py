"""The setup.py of the folder in which cmake_backend.py has put the built package and the command."""
from setuptools import Distribution, setup


class BuiltDistribution(Distribution):  # type: ignore[misc]
    """setuptools did not compile the extension, and would take the wheel for one of pure Python."""

    def has_ext_modules(self) -> bool:
        return True


setup(distclass=BuiltDistribution, packages=["glyphcomb", "glyphcomb.filters"],
      package_data={"glyphcomb": ["*.so", "*.pyi", "py.typed"]}, data_files=[("bin", ["bin/glyphcomb"])])
