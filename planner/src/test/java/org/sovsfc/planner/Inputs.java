package org.sovsfc.planner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sovsfc.planner.topology.Topology;
import org.sovsfc.planner.topology.TopologyFile;

/** Where the tests' files are. */
public final class Inputs {
    private Inputs() {
    }

    /** One small map stands there as {@code ring.*} in every format. */
    public static Path sample(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath();
    }

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Topology topology(String text) {
        return TopologyFile.read(text.getBytes(StandardCharsets.UTF_8));
    }
}
