# shellcheck shell=bash
# What the checks share. They source it from the checkout's root.

step() { printf '\n== %s\n' "$*"; }

fail() {
  printf '%s\n' "$*" >&2
  exit 1
}

# Installs those of the named Debian packages that are missing.
need() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# Exports SPOOR_PYTHON: an interpreter with the libraries that users read Spoor's files with.
# Unless it is set already, they are installed from conda-forge, once, under target/.
need_python() {
  local libraries=(pandas pyarrow cmdstanpy arviz) prefix=$PWD/target/python conda
  if [[ -z ${SPOOR_PYTHON:-} ]]; then
    SPOOR_PYTHON=$prefix/bin/python
    if ! has_libraries "${libraries[@]}"; then
      conda=$(type -P micromamba mamba conda | head -n 1) || true
      [[ -n $conda ]] ||
        fail "Install micromamba, mamba or conda, or set SPOOR_PYTHON to a Python with ${libraries[*]}."
      rm -rf "$prefix"
      "$conda" create -q -y -p "$prefix" --override-channels -c conda-forge \
        python=3.12 pandas pyarrow 'cmdstanpy>=1.3' 'arviz>=1.3' >/dev/null
    fi
  fi
  has_libraries "${libraries[@]}" || fail "$SPOOR_PYTHON needs all of ${libraries[*]}."
  export SPOOR_PYTHON
}

has_libraries() {
  "$SPOOR_PYTHON" -c 'import importlib.util, sys
sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))' "$@" 2>/dev/null
}
