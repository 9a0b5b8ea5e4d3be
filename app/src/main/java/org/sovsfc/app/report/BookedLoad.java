package org.sovsfc.app.report;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;

/** What the chains of one snapshot take of its network. Links and usable VNFs go by their ids. */
@AutoValue
public abstract class BookedLoad {
    /** From a to b, and back. */
    abstract Map<String, List<Double>> linkMbps();

    /** The part of that which is kept for detours. */
    abstract Map<String, List<Double>> standbyMbps();

    abstract Map<String, Double> cpu();

    abstract Map<String, Double> portMbps();

    /** By VNF and name. */
    abstract Map<Map.Entry<String, String>, Double> resources();

    /** Of chains that name a zone which the network lacks. */
    abstract List<String> warnings();

    static BookedLoad of(Map<String, List<Double>> linkMbps, Map<String, List<Double>> standbyMbps,
                         Map<String, Double> cpu, Map<String, Double> portMbps,
            Map<Map.Entry<String, String>, Double> resources, List<String> warnings) {
        return new AutoValue_BookedLoad(Map.copyOf(linkMbps), Map.copyOf(standbyMbps), Map.copyOf(cpu),
                Map.copyOf(portMbps), Map.copyOf(resources), warnings);
    }
}
