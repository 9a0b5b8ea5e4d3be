package org.sovsfc.app.audit;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Finding.Kind;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Vnf;

/** What the audit found of one chain. */
final class ChainAudit {
    private static final int MAX_FINDINGS_OF_A_KIND = 5;

    private final StoredChain chain;
    private final Set<String> switches = new LinkedHashSet<>();
    private final Set<String> vnfs = new LinkedHashSet<>();
    private final Set<String> zones = new LinkedHashSet<>();
    private final Set<Finding> findings = new LinkedHashSet<>();

    ChainAudit(StoredChain chain) {
        this.chain = chain;
        chain.gaps().forEach(gap -> findings.add(Finding.of(
                gap.untilMs().isPresent() || unprotected() ? Kind.GAP : Kind.OPEN_GAP, gap.toString())));
    }

    void reachedSwitch(String name, Set<String> itsZones) {
        switches.add(name);
        reachedZones(itsZones);
    }

    void reachedVnf(Vnf vnf) {
        vnfs.add(vnf.id());
        reachedZones(vnf.zones());
    }

    void reachedZones(Set<String> more) {
        zones.addAll(new TreeSet<>(more));
    }

    void found(Finding finding) {
        if (findings.stream().filter(other -> other.kind() == finding.kind()).count() < MAX_FINDINGS_OF_A_KIND) {
            findings.add(finding);
        }
    }

    StoredChain chain() {
        return chain;
    }

    Set<String> switches() {
        return switches;
    }

    Set<String> vnfs() {
        return vnfs;
    }

    Set<String> zones() {
        return zones;
    }

    /** Violations first, each in the order in which traffic meets them. */
    List<Finding> findings() {
        return findings.stream().filter(finding -> !unprotected() || finding.kind() == Kind.GAP)
                .sorted(Comparator.comparing(Finding::verdict)).collect(Collectors.toList());
    }

    Verdict verdict() {
        return findings().stream().findFirst().map(this::verdict).orElseGet(this::soundVerdict);
    }

    /** The verdict that the chain would have if this were its only finding. */
    Verdict verdict(Finding finding) {
        return finding.verdict() == Verdict.COMPLIANT ? soundVerdict() : finding.verdict();
    }

    private Verdict soundVerdict() {
        return unprotected() ? Verdict.OPEN : chain.placement().isPresent() ? Verdict.COMPLIANT : Verdict.BLOCKED;
    }

    private boolean unprotected() {
        return chain.placement().isEmpty() && chain.request().failOpen();
    }
}
