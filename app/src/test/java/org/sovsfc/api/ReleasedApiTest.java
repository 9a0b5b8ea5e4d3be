package org.sovsfc.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the package to {@code released.txt}, which is what {@code javap -protected} printed for the last release. */
class ReleasedApiTest {
    private static Map<String, List<String>> released;
    private static Map<String, List<String>> present;

    @BeforeAll
    static void listBoth() throws Exception {
        released = members(Files.readString(Path.of(ReleasedApiTest.class.getResource("released.txt").toURI())));
        StringWriter listing = new StringWriter();
        try (Stream<Path> files = Files.list(Path.of(ChainService.class.getResource("ChainService.class").toURI())
                .getParent())) {
            assertThat(ToolProvider.findFirst("javap").orElseThrow().run(new PrintWriter(listing, true),
                    new PrintWriter(System.err), Stream.concat(Stream.of("-protected"), files.map(Path::toString))
                            .toArray(String[]::new))).isZero();
        }
        present = members(listing.toString());
    }

    /** By the declaration of each public type: a line for each interface that it implements, and for each member. */
    private static Map<String, List<String>> members(String listing) {
        Map<String, List<String>> types = new TreeMap<>();
        Matcher type = Pattern.compile("(?ms)^(public [^\\n]*?)(?: implements ([^\\n]*))? \\{$(.*?)^}")
                .matcher(listing);
        while (type.find()) {
            types.put(type.group(1), Stream.concat(Stream.ofNullable(type.group(2))
                    .flatMap(names -> Stream.of(names.split(","))), type.group(3).strip().lines()).map(String::strip)
                    .collect(Collectors.toList()));
        }
        return types;
    }

    @Test
    void whatWasReleasedIsStillThereAsItWas() {
        assertThat(released).containsKey("public interface org.sovsfc.api.ChainService")
                .allSatisfy((type, members) -> assertThat(present.get(type)).as(type).containsAll(members));
    }

    @Test
    void whoeverImplementsAReleasedTypeHasNothingToAdd() {
        released.forEach((type, members) -> assertThat(present.get(type)).as(type)
                .filteredOn(member -> member.contains(" abstract ")).isSubsetOf(members));
    }

    @Test
    void noSignatureNamesATypeThatOtherBundlesCannotSee() {
        assertThat(Pattern.compile("([a-z0-9]+\\.)+(?=[A-Z])").matcher(present.toString()).results()
                .map(name -> name.group()).distinct()).contains("org.sovsfc.api.")
                .allMatch(name -> name.startsWith("java.") || name.equals("org.sovsfc.api."));
    }
}
