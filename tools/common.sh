# shellcheck shell=bash disable=SC2034
# Sourced by the scripts beside it: the Debian packages that each needs, and how to install them and build.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
preset=release
build=$root/build

run_packages=(
  g++ cmake ninja-build pkg-config
  libfreetype-dev libharfbuzz-dev libfribidi-dev libwoff-dev libbrotli-dev libcairo2-dev libfontconfig-dev libicu-dev
  libcli11-dev libfmt-dev libtbb-dev nlohmann-json3-dev libtomlplusplus-dev libmd-dev libxml2-dev libzip-dev zlib1g-dev
  libqpdf-dev libttfautohint-dev fonts-dejavu-core fonts-ebgaramond
)
python_packages=(python3-dev python3-pybind11 pybind11-dev python3-setuptools python3-wheel python3-pip python3-venv)
# Debian's Python sees the packaged fontTools, whatever stands first on the PATH.
python_options=(-DGLYPHCOMB_PYTHON=ON -DPython3_EXECUTABLE=/usr/bin/python3)
test_packages=(
  "${python_packages[@]}" python3-defcon mypy
  libgtest-dev python3 python3-fonttools python3-brotli python3-numpy python3-pil python3-pyclipper python3-booleanoperations
  libharfbuzz-bin librsvg2-bin poppler-utils qpdf opentype-sanitizer ghostscript python3-ezdxf python3-ufolib2 python3-fs adwaita-icon-theme
  fontmake python3-glyphslib python3-freetype psautohint afdko-bin
  fonts-cantarell fonts-firacode fonts-hosny-amiri fonts-inter fonts-inter-variable fonts-lmodern lmodern
  fonts-noto-cjk fonts-noto-color-emoji fonts-noto-core fonts-sil-awami-nastaliq fonts-urw-base35
  dpkg-dev file git locales mandoc zsh fish parallel chromium
)
sanitiser_packages=(clang libclang-rt-dev llvm)
lint_packages=(clang-format clang-tidy flake8 shellcheck git)
bench_packages=(libbenchmark-dev lib2geom-dev libboost-dev python3-fontforge afdko fonts-linuxlibertine potrace time cargo librust-kurbo-dev)

# Fails with a message if the version of NAME is below LEAST: the INSTALLED one or, if that is empty, apt's candidate
# for PACKAGE. An unknown version passes.
check_version() {
  local name=$1 least=$2 package=$3 version=$4 source="this system has"
  if [ -z "$version" ]; then
    source="apt offers"
    version=$(LC_ALL=C apt-cache policy "$package" 2>/dev/null |
      sed -nE 's/^ *Candidate: ([0-9]+:)?([0-9][0-9.]*).*/\2/p') || true
  fi
  if [ -z "$version" ] || sort --check=quiet --version-sort <<<"$least"$'\n'"$version"; then return; fi
  echo "glyphcomb: needs $name $least or later, but $source $version" >&2
  return 1
}

# Exits if CMake or HarfBuzz is too old. CMakeLists.txt and lib/package/dependencies.cmake ask for the same versions.
require_versions() {
  local cmake_version harfbuzz_version status=0
  cmake_version=$(cmake --version 2>/dev/null | sed -nE '1s/.* version ([0-9.]+).*/\1/p') || true
  harfbuzz_version=$(pkg-config --modversion harfbuzz 2>/dev/null) || true
  check_version CMake 3.23 cmake "$cmake_version" || status=3
  check_version HarfBuzz 6.0 libharfbuzz-dev "$harfbuzz_version" || status=3
  [ $status -eq 0 ] || exit $status
}

# Installs those of the named packages that are missing. All messages go to standard error.
install_packages() {
  require_versions
  if ! command -v apt-get >/dev/null; then
    [ -e "$build/build.ninja" ] || echo "glyphcomb: this system has no apt-get; install the equivalents of: $*" >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "glyphcomb: installing ${missing[*]}" >&2
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  {
    # On a fresh system, apt knows its candidates only after the update.
    "${as_root[@]}" apt-get update -qq && require_versions &&
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } >&2 </dev/null || {
    echo "glyphcomb: could not install them; as root, run: apt-get install ${missing[*]}" >&2
    exit 3
  }
}

# Switches to another of CMakePresets.json, which builds in a folder of its name.
use_preset() {
  preset=$1
  build=$root/build/$1
}

# Runs CMake with the given options. Its messages show only if it fails.
configure() {
  local log
  log=$(cmake -S "$root" --preset "$preset" "$@" 2>&1 </dev/null) || {
    echo "$log" >&2
    exit 3
  }
}

# Brings the given targets up to date, quietly where they are already. Runs started together take turns.
build_targets() {
  local lock=()
  if command -v flock >/dev/null; then lock=(flock "$build"); fi
  "${lock[@]}" ninja -C "$build" "$@" </dev/null |
    { grep --line-buffered -vE '^ninja: (no work|Entering)|Re-checking globbed' || true; } >&2 || exit 3
}
