package org.sovsfc.app.decide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sovsfc.api.Caller;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Tenant;

/** One call's worth of requested chains: all are stored, or none. */
public final class Submission {
    /** What a chain's name may or must be. */
    enum Mode {
        ADD, PUT, UPDATE
    }

    final Mode mode;
    final Set<RequestOption> options;
    /** The chains by name, each as a function of the stored chain of that name. */
    final Map<String, Function<Optional<Chain>, Chain>> chains = new LinkedHashMap<>();
    final CompletableFuture<AdmissionResult> answer = new CompletableFuture<>();
    /** The tenants that a scenario defines for its chains. */
    List<Tenant> tenants = List.of();
    /** The tenant that the caller is bound to. */
    Optional<String> login = Optional.empty();
    /** Whether an earlier try of the same call may have been stored. */
    boolean repeated;
    int interruptions;

    private Submission(Mode mode, Set<RequestOption> options) {
        this.mode = mode;
        this.options = options;
    }

    /** New chains. If the call is a repetition, finding them stored just as asked is no conflict. */
    public static Submission add(List<Chain> chains, Set<RequestOption> options, boolean repeated) {
        Submission submission = new Submission(Mode.ADD, options);
        chains.forEach(chain -> submission.chains.put(chain.id(), stored -> chain));
        // A load in slices may have been cut short, and is finished by asking again.
        submission.repeated = repeated || submission.inSlices();
        return submission;
    }

    public static Submission put(Chain chain, Set<RequestOption> options) {
        Submission submission = new Submission(Mode.PUT, options);
        submission.chains.put(chain.id(), stored -> chain);
        return submission;
    }

    public static Submission update(String id, UnaryOperator<Chain> change, Set<RequestOption> options) {
        Submission submission = new Submission(Mode.UPDATE, options);
        submission.chains.put(id, stored -> change.apply(stored.orElseThrow()));
        return submission;
    }

    public Submission defining(List<Tenant> defined) {
        tenants = defined;
        return this;
    }

    void resolveTenants(TopologySnapshot topology) {
        tenants = tenants.stream().map(tenant -> topology.zoneNames().resolve(tenant,
                Optional.ofNullable(topology.network().tenants().get(tenant.name())))).collect(Collectors.toList());
    }

    public Submission by(Caller caller) {
        login = caller.tenant();
        return this;
    }

    public boolean dryRun() {
        return options.contains(RequestOption.DRY_RUN);
    }

    /** Whether it can be solved together with others. */
    boolean sociable() {
        return mode == Mode.ADD && options.isEmpty() && tenants.isEmpty() && !inSlices();
    }

    boolean inSlices() {
        return chains.size() > Slices.MOST_AT_ONCE && options.isEmpty();
    }
}
