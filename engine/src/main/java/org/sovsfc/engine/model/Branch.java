package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;

/** The way of the copies for a tap that lies off the path. It starts where the segment before the stage ends. */
@AutoValue
public abstract class Branch {
    public abstract int stage();

    /** Both ends included. */
    public abstract List<String> nodes();

    public abstract List<String> links();

    public static Branch of(int stage, List<String> nodes, List<String> links) {
        return new AutoValue_Branch(stage, List.copyOf(nodes), List.copyOf(links));
    }

    public String end() {
        return nodes().get(links().size());
    }
}
