package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** The way of one chain through the network, by ids. */
@AutoValue
public abstract class ChainEmbedding {
    /** The switch of each function. */
    public abstract List<String> hosts();

    /** The VNF of each function. */
    public abstract List<String> vnfs();

    /** The switches from each end or function to the next. */
    public abstract List<List<String>> segments();

    /** The links of each segment. */
    public abstract List<List<String>> links();

    @Internal
    public static ChainEmbedding of(List<String> hosts, List<String> vnfs, List<List<String>> segments,
            List<List<String>> links) {
        return new AutoValue_ChainEmbedding(hosts, vnfs, segments, links);
    }
}
