# shellcheck shell=bash
# sovsfc bench

# The app's benchmark is given the scenarios of the planner's that have the paper's size.
draw_scenarios() {
  local seed
  mkdir -p "$1"
  for seed in 1 2 3 4 5; do
    run_planner generate random:37 --seed "$seed" -o "$1/random37-$seed.json"
  done
}

bench_app() {
  local target=$ROOT/app/target
  need_maven
  build planner
  quietly "drawing scenarios" draw_scenarios "$target/bench-scenarios"
  quietly "building the app's benchmark" maven -pl app -am test-compile dependency:build-classpath \
    -Dmdep.outputFile=target/bench.classpath
  # The heap is fixed and resident from the start, so that the rest of the process can be measured.
  # Without a dead ratio of 0, a full collection leaves some garbage in place and counts it as used.
  java -Xms2g -Xmx2g -XX:+AlwaysPreTouch -XX:+UseSerialGC -XX:MarkSweepDeadRatio=0 \
    -Dscenarios="$target/bench-scenarios" -cp "$target/test-classes:$target/classes:$(<"$target/bench.classpath")" \
    org.sovsfc.app.bench.Benchmark "$@" 2> >(grep -v ^SLF4J >&2)
}

bench_lab() {
  prepare_lab
  exec_lab_module lab.bench "$@"
}

run_benchmarks() {
  case ${1:-all} in
    all)
      run_planner bench
      bench_app
      if ((EUID == 0)); then bench_lab; else say "left out the lab's benchmark; run: sudo $0 bench lab"; fi ;;
    app) bench_app "${@:2}" ;;
    lab) bench_lab "${@:2}" ;;
    planner) run_planner bench "${@:2}" ;;
    *) run_planner bench "$@" ;;
  esac
}
