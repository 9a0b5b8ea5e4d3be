package org.sovsfc.app.decide;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.TenantView;

/** What came of a request or a re-plan. */
@AutoValue
public abstract class AdmissionResult {
    /** The chains that were asked about; in a dry run, as they would be. */
    public abstract List<StoredChain> chains();

    public abstract List<String> moved();

    public abstract List<String> preempted();

    public abstract double decisionMs();

    /** How the cost of the whole plan changes. */
    public abstract double costChange();

    /** The same as a tenant may see it. How long it took would tell how full the network is. */
    public AdmissionResult seenBy(TenantView view) {
        return new AutoValue_AdmissionResult(view.chains(chains()), view.own(moved()), List.of(), 0, 0);
    }

    static AdmissionResult of(List<StoredChain> chains, Proposal proposal, double costChange) {
        return new AutoValue_AdmissionResult(chains, proposal.moved(), List.copyOf(proposal.preempted.keySet()),
                proposal.decisionMs, costChange);
    }
}
