# shellcheck shell=bash
# Checks for what a command needs of the machine, and installs missing packages.

have() { command -v "$1" >/dev/null; }

need_root() {
  [[ $(uname -s) == Linux ]] || die "the lab needs Linux; run this in a Debian virtual machine"
  ((EUID == 0)) || die "the lab needs root; run: sudo $0 $COMMAND"
}

apt_install() {
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

install_packages() {
  local package missing=()
  have apt-get || die "cannot install without apt; use Debian, or install these yourself: $*"
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || die "missing ${missing[*]}; run: sudo apt-get install ${missing[*]}"
  quietly "installing ${missing[*]}" apt_install "${missing[@]}"
}

# need_tool COMMAND PACKAGE: a tool from any source will do.
need_tool() {
  have "$1" || install_packages "$2"
  have "$1" || die "$1 is not on the PATH; add it, or reinstall the package $2"
}

need_maven() {
  need_tool javac default-jdk-headless
  need_tool mvn maven
  [[ $(javac -version 2>&1) =~ javac\ ([0-9]+) && ${BASH_REMATCH[1]} -ge 17 ]] ||
    die "building needs JDK 17 or later; install it and put it first on the PATH"
}
