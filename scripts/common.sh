# shellcheck shell=bash
# Shared by the scripts in this folder.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$*" >&2
  exit 1
}

# Only CI installs system packages unasked.
install_package() {
  [ -n "${CI:-}" ] || fail "This needs $1: install it, then run the script again."
  local as_root=""
  [ "$(id -u)" = 0 ] || as_root=sudo
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$1" >/dev/null
}

# need COMMAND DEBIAN_PACKAGE
need() {
  command -v "$1" >/dev/null || install_package "$2"
}
