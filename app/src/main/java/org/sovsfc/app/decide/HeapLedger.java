package org.sovsfc.app.decide;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.api.MemoryUse;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;

/** Adds up what chains need of the heap. A waiting chain counts as if it ran, so that a retry needs no check. */
final class HeapLedger {
    private final long heapBytes;
    private final RuleEstimator estimator;
    private final Map<String, Charge> charges = new HashMap<>();
    private final Map<Ends, Family> families = new HashMap<>();
    private long rules;

    HeapLedger(long heapBytes, RuleCompiler compiler) {
        this.heapBytes = heapBytes;
        this.estimator = new RuleEstimator(compiler);
    }

    /** Takes the present form of a chain, or its absence. */
    void put(String id, Optional<StoredChain> chain, TopologySnapshot topology) {
        Charge old = chain.isEmpty() ? charges.remove(id) : charges.put(id, add(estimator.of(chain.get(), topology)));
        if (old != null) {
            rules -= old.rules;
            if (old.family != null && --old.family.chains == 0) {
                rules -= families.remove(old.family.ends).rules;
            }
        }
    }

    private Charge add(RuleEstimator.Estimate estimate) {
        Family family = estimate.family.map(ends -> families.computeIfAbsent(ends, Family::new)).orElse(null);
        if (family != null) {
            family.chains++;
            rules += estimate.shared - family.rules;
            family.rules = estimate.shared;
        }
        rules += estimate.own;
        return new Charge(estimate.own, family);
    }

    boolean has(String id) {
        return charges.containsKey(id);
    }

    /** The rules of a chain that it shares with no other. */
    int ownRules(String id) {
        return charges.get(id).rules;
    }

    MemoryUse use() {
        return MemoryUse.of(charges.size(), rules, HeapModel.bytes(charges.size(), rules),
                HeapModel.limitBytes(heapBytes), heapBytes);
    }

    private static final class Charge {
        private final int rules;
        /** Null while the chain's ends are unknown. */
        private final Family family;

        Charge(int rules, Family family) {
            this.rules = rules;
            this.family = family;
        }
    }

    /** The chains that differ only in their port numbers, and the rules that they share. */
    private static final class Family {
        private final Ends ends;
        private int chains;
        private int rules;

        Family(Ends ends) {
            this.ends = ends;
        }
    }
}
