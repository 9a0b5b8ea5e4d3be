package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;

/** A function of the catalogue: the paper's alpha and delta. */
@AutoValue
public abstract class FunctionType {
    /** The paper's catalogue. */
    public static final List<FunctionType> DEFAULTS =
            List.of(of("FW", 1.0, 0.1), of("NAT", 0.5, 0.05), of("DPI", 2.0, 0.2));

    public abstract String name();

    public abstract double cpuPerMbps();

    public abstract double delayMs();

    /** By name, what it needs beside CPU. */
    public abstract Map<String, ResourceNeed> needs();

    public static FunctionType of(String name, double cpuPerMbps, double delayMs) {
        return new AutoValue_FunctionType(name, cpuPerMbps, delayMs, Map.of());
    }

    public FunctionType needing(Map<String, ResourceNeed> needs) {
        return new AutoValue_FunctionType(name(), cpuPerMbps(), delayMs(), needs);
    }
}
