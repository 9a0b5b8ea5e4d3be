# shellcheck shell=bash
# Starts the planner and the lab.

LAB_PACKAGES=(python3 mininet openvswitch-switch nftables iptables iproute2 ethtool kmod procps util-linux
  iputils-ping curl socat tcpdump openssh-client sshpass)

run_planner() {
  build planner
  need_tool java default-jre-headless
  SOVSFC_NAME=sovsfc "$PLANNER" "$@"
}

prepare_lab() {
  need_root
  install_packages "${LAB_PACKAGES[@]}"
  need_tool java default-jre-headless
  build app
  [[ " $* " == *" --controller"[\ =]* ]] || build controller
}

# exec_lab_module MODULE ARGS...: keeps the caller's folder, for relative paths, and imports nothing from it.
exec_lab_module() {
  exec "$PYTHON" -B -c 'import runpy, sys
sys.path[0] = sys.argv.pop(1)
runpy.run_module(sys.argv.pop(1), run_name="__main__")' "$ROOT/mininet-tests" "$@"
}
