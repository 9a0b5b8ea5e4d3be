package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Comparator;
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
    private static final Finding PUT_OFF = Finding.of(Kind.UNREADABLE, "its audit has been put off");

    private final StoredChain chain;
    private final List<String> switches = new ArrayList<>(0);
    private final List<String> vnfs = new ArrayList<>(0);
    private final List<String> zones = new ArrayList<>(0);
    private final List<Finding> findings = new ArrayList<>(0);

    ChainAudit(StoredChain chain) {
        this.chain = chain;
        chain.gaps().forEach(gap -> addOnce(findings, Finding.of(
                gap.untilMs().isPresent() || unprotected() ? Kind.GAP : Kind.OPEN_GAP, gap.toString())));
    }

    /** For a chain that there was no time for, or whose rules are still on their way. */
    static ChainAudit putOff(StoredChain chain) {
        ChainAudit audit = new ChainAudit(chain);
        audit.found(PUT_OFF);
        return audit;
    }

    /** Lists take less memory than sets, and these are short and kept for every chain. */
    private static <T> void addOnce(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
    }

    void reachedSwitch(String name, Set<String> itsZones) {
        addOnce(switches, name);
        reachedZones(itsZones);
    }

    void reachedVnf(Vnf vnf) {
        addOnce(vnfs, vnf.id());
        reachedZones(vnf.zones());
    }

    void reachedZones(Set<String> more) {
        if (!zones.containsAll(more)) {
            new TreeSet<>(more).forEach(zone -> addOnce(zones, zone));
        }
    }

    void found(Finding finding) {
        if (findings.stream().filter(other -> other.kind() == finding.kind()).count() < MAX_FINDINGS_OF_A_KIND) {
            addOnce(findings, finding);
        }
    }

    StoredChain chain() {
        return chain;
    }

    List<String> switches() {
        return switches;
    }

    List<String> vnfs() {
        return vnfs;
    }

    List<String> zones() {
        return zones;
    }

    /** Violations first, each in the order in which traffic meets them. */
    List<Finding> findings() {
        return findings.stream().filter(finding -> !unprotected() || finding.kind() == Kind.GAP)
                .sorted(Comparator.comparing(Finding::verdict)).collect(Collectors.toList());
    }

    boolean isPutOff() {
        return findings.contains(PUT_OFF);
    }

    /** Whether it has no findings but notes. */
    boolean isClean() {
        return findings().stream().allMatch(finding -> finding.verdict() == Verdict.COMPLIANT);
    }

    Verdict verdict() {
        if (findings.isEmpty()) {
            return soundVerdict();
        }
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
        return chain.placement().isEmpty() && chain.request().failsOpen();
    }
}
