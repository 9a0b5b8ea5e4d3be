package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;

/** A function of the catalogue: the paper's alpha and delta. */
@AutoValue
public abstract class FunctionType {
    /** The paper's catalogue. */
    public static final List<FunctionType> DEFAULTS =
            List.of(of("FW", 1.0, 0.1), of("NAT", 0.5, 0.05), of("DPI", 2.0, 0.2));

    public abstract String name();

    public abstract double cpuPerMbps();

    public abstract double delayMs();

    public static FunctionType of(String name, double cpuPerMbps, double delayMs) {
        return new AutoValue_FunctionType(name, cpuPerMbps, delayMs);
    }
}
