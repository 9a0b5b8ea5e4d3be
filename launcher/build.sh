# shellcheck shell=bash
# Builds the planner, the app and the lab's controller, each only when its sources have changed.

maven() {
  local status=0
  (cd "$ROOT" && MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseSerialGC} mvn -B -ntp "$@") || status=$?
  # What root builds in someone's checkout must stay theirs to rebuild.
  [[ -O $ROOT ]] || ((EUID != 0)) ||
    find "$ROOT" \( -name target -o -name node_modules \) -prune -exec chown -Rh --reference="$ROOT" {} +
  return $status
}

# describe_build PART: sets the result of a part's build, its sources, its Maven arguments and its stamp file.
describe_build() {
  case $1 in
    planner) result=$PLANNER sources=(engine planner) arguments=(-pl planner -am) ;;
    app) result=$ROOT/oar/target/sovsfc.oar sources=(engine app cli web-ui oar) arguments=(-pl oar -am) ;;
    controller)
      result=$ROOT/mininet-tests/controller/karaf/target/assembly/etc/config.properties
      sources=(mininet-tests/controller) arguments=(-f mininet-tests/controller/pom.xml) ;;
  esac
  stamp=${result%/target/*}/target/sources.cksum
}

fingerprint() {
  (cd "$ROOT" && find pom.xml "$@" \( -name target -o -name node_modules -o -name test \) -prune -o -type f \
    -exec cksum {} + | LC_ALL=C sort | cksum)
}

# build PART: builds a part unless its sources are as they were last time.
build() {
  local result sources arguments stamp now
  describe_build "$1"
  now=$(fingerprint "${sources[@]}")
  [[ -e $result && $(cat "$stamp" 2>/dev/null) == "$now" ]] && return
  [[ -w $ROOT ]] || die "the $1 must be built, but $ROOT is not yours to write to; work in a copy of your own"
  need_maven
  [[ $1 != app ]] || need_tool npm npm
  quietly "building the $1" maven "${arguments[@]}" -DskipTests package
  record_build "$1" "$now"
}

# record_build PART [FINGERPRINT]: notes that a part was built from these sources, by default from the present ones.
record_build() {
  local result sources arguments stamp
  describe_build "$1"
  echo "${2:-$(fingerprint "${sources[@]}")}" >"$stamp"
  ((EUID != 0)) || chown --reference="$ROOT" "$stamp"
}
