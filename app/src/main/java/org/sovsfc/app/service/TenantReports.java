package org.sovsfc.app.service;

import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.report.ChangeFeed;
import org.sovsfc.app.report.LoadTracker;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.tenancy.TenantView;

/** What one term keeps for the logins of one tenant: its chains as it sees them, their changes and their load. */
final class TenantReports {
    final TenantView view;
    final ChangeFeed feed = new ChangeFeed(() -> snapshot().chains());
    final LoadTracker load = new LoadTracker();

    private final Decider decider;
    private StateSnapshot whole;
    private StateSnapshot own;

    TenantReports(String tenant, Decider decider) {
        this.decider = decider;
        view = new TenantView(tenant, decider::find);
    }

    synchronized StateSnapshot snapshot() {
        StateSnapshot now = decider.snapshot();
        if (now != whole) {
            whole = now;
            own = StateSnapshot.of(now.topology(), view.chains(now.chains()));
        }
        return own;
    }

    void tidy() {
        feed.tidy();
        load.tidy();
        synchronized (this) {
            whole = null;
            own = null;
        }
    }
}
