package org.sovsfc.planner.generate;

import java.nio.file.Files;
import java.nio.file.Path;
import org.sovsfc.engine.InputException;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.topology.RandomTopology;
import org.sovsfc.planner.topology.Topology;
import org.sovsfc.planner.topology.TopologyFile;

/** The TOPOLOGY of {@code generate} and {@code study}: a file, or {@code random:N}. */
public final class TopologyArgument {
    public static final String HELP = TopologyFile.FORMATS + "; or random:N, for a made-up backbone of N nodes.";

    private static final String RANDOM = "random:";

    private TopologyArgument() {
    }

    public static Topology read(Path typed) {
        if (!typed.toString().startsWith(RANDOM) || Files.exists(typed)) {
            return UserFiles.read(typed, TopologyFile::read);
        }
        String count = typed.toString().substring(RANDOM.length());
        int nodes = count.matches("\\d{1,9}") ? Integer.parseInt(count) : 0;
        if (nodes < 2 || nodes > RandomTopology.MOST_NODES) {
            throw new InputException(typed + ": give 2 to " + RandomTopology.MOST_NODES + " nodes, as in random:37");
        }
        return RandomTopology.of(nodes);
    }
}
