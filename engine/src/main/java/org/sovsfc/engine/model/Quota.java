package org.sovsfc.engine.model;

import java.util.stream.Stream;

/** What a tenant's admitted chains may take together. Where a chain runs has no bearing on it. */
public enum Quota {
    MBPS("maxMbps", "Mbps"), CPU("maxCpu", "CPU units"), CHAINS("maxChains", "chains");

    private final String key;
    private final String unit;

    Quota(String key, String unit) {
        this.key = key;
        this.unit = unit;
    }

    /** The name of its field. */
    public String key() {
        return key;
    }

    public String unit() {
        return unit;
    }

    /** What one chain takes, its replies included. */
    public double use(Network network, Chain chain) {
        double mbps = chain.mbps() + chain.replyMbps();
        return this == CHAINS ? 1 : this == MBPS ? mbps : mbps * chain.stages().stream()
                .flatMap(stage -> Stream.ofNullable(network.functions().get(stage.function())))
                .mapToDouble(FunctionType::cpuPerMbps).sum();
    }
}
