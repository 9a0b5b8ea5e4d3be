package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** Some switches, links and VNFs, by id. */
@AutoValue
public abstract class ElementIds implements JsonDocument {
    public abstract List<String> nodes();

    public abstract List<String> links();

    public abstract List<String> vnfs();

    @Internal
    public static ElementIds of(List<String> nodes, List<String> links, List<String> vnfs) {
        return new AutoValue_ElementIds(nodes, links, vnfs);
    }
}
