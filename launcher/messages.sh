# shellcheck shell=bash
# What the launcher tells its user.

say() { echo "sovsfc: $*" >&2; }
die() { say "$@"; exit 1; }

# quietly WHAT COMMAND...: announces a long step, and shows its output only if it fails.
quietly() {
  local what=$1 log start=$SECONDS
  shift
  say "$what ..."
  log=$(mktemp)
  if ! "$@" >"$log" 2>&1 </dev/null; then
    tail -n 30 "$log" >&2
    die "$what failed; the whole output is in $log"
  fi
  rm "$log"
  say "$what took $((SECONDS - start)) s"
}
