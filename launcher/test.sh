# shellcheck shell=bash
# sovsfc test

TEST_PACKAGES=(git jq openssl flake8 mypy shellcheck python3-pytest python3-dpkt chromium chromium-driver
  python3-selenium python3-jsonschema python3-yaml python3-prometheus-client)

test_lint() {
  say "lint: shellcheck, flake8, mypy, Checkstyle, tsc, ESLint"
  (cd "$ROOT" && shellcheck --external-sources --check-sourced sovsfc .ci/run planner/src/archive/bin/sovsfc-planner)
  (cd "$ROOT/mininet-tests" && "$PYTHON" -m flake8 && "$PYTHON" -m mypy --cache-dir /dev/null)
  maven -q checkstyle:check
  maven -q -f mininet-tests/controller/pom.xml checkstyle:check
  build app
  (cd "$ROOT/web-ui" && npm run --silent lint)
}

test_unit() {
  local two_at_a_time=-DforkCount=2 # Most test classes use one core.
  say "unit tests"
  maven "$two_at_a_time" verify
  record_build planner
  record_build app
  record_build controller
  say "unit tests against the ONOS 2.7.0 API"
  maven "$two_at_a_time" -Ponos-2.7 -pl app,cli,web-ui -am test
}

test_lab() {
  prepare_lab
  build planner
  say "Mininet and browser tests"
  (cd "$ROOT/mininet-tests" && "$PYTHON" -B -m pytest -v --durations=10 "$@")
}

run_tests() {
  need_root
  install_packages "${LAB_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
  need_maven
  need_tool npm npm
  case ${1:-all} in
    all) test_unit; test_lint; test_lab ;;
    lint) test_lint ;;
    unit) test_unit ;;
    lab) test_lab "${@:2}" ;;
    *) die "the tests have no part \"$1\"; the parts are lint, unit and lab" ;;
  esac
}
