# `bazel build //:oar` makes bazel-bin/sovsfc.oar by running Maven, which is the one definition of the build.

genrule(
    name = "oar",
    srcs = glob(
        [
            "pom.xml",
            "*/pom.xml",
            "mininet-tests/controller/**/pom.xml",
            "app/**",
            "cli/**",
            "engine/**",
            "licenses/**",
            "oar/**",
            "web-ui/**",
        ],
        exclude = [
            "**/node_modules/**",
            "**/src/test/**",
            "**/target/**",
            "bazel-*/**",
        ],
    ),
    outs = ["sovsfc.oar"],
    # Maven writes beside its sources, so it gets a copy of them.
    cmd = """
        copy=$$(mktemp -d)
        trap 'rm -rf "$$copy"' EXIT
        cp -L --parents $(SRCS) "$$copy"
        (cd "$$copy" && mvn -B -q -ntp -DskipTests -pl oar -am package)
        cp "$$copy/oar/target/sovsfc.oar" $@
    """,
    # Outside the sandbox, for the user's Maven repository and the network.
    local = True,
)
