package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;

/** What a function takes of a named resource, such as memory or licences, each time that a chain passes it. */
@AutoValue
public abstract class ResourceNeed {
    public abstract double perMbps();

    public abstract double perChain();

    public static ResourceNeed of(double perMbps, double perChain) {
        return new AutoValue_ResourceNeed(perMbps, perChain);
    }

    /** For requests and replies of this rate together. */
    public double at(double mbps) {
        return perChain() + perMbps() * mbps;
    }
}
