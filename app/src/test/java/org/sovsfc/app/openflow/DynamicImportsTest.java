package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DynamicImportsTest {
    @Test
    void everyPackageThatIsImportedDynamicallyIsWiredAhead() {
        StringWriter dependencies = new StringWriter();
        PrintWriter out = new PrintWriter(dependencies, true);
        assertThat(ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "target/classes")).isZero();
        assertThat(DynamicImports.wire().stream().map(Class::getPackageName)).containsExactlyInAnyOrderElementsOf(
                Stream.of(dependencies.toString().split("\\s+"))
                        .filter(name -> name.matches("(org.projectfloodlight|io.netty|org.onosproject.openflow)\\..*"))
                        .collect(Collectors.toSet()));
    }
}
