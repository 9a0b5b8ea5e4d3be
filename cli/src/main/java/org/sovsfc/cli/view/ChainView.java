package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Phrases.number;
import static org.sovsfc.cli.view.Phrases.parts;
import static org.sovsfc.cli.view.Phrases.phrase;
import static org.sovsfc.cli.view.Phrases.text;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainPlacement;
import org.sovsfc.api.ChainShare;
import org.sovsfc.api.ChainStandby;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.api.EndScope;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.api.ReplanResult;

/** Shows chains. */
public final class ChainView {
    private ChainView() {
    }

    /** One chain in full, with whatever counters, history and side effects it comes with. */
    public static void one(ChainStatus chain, boolean dryRun, Screen screen) {
        ChainDefinition asked = chain.definition();
        screen.line(chain.id() + (dryRun ? " would be " : " is ") + chain.state());
        screen.field("Reason", parts(": ", text(chain.rejection(), Enum::name), chain.detail().orElse("")));
        screen.field("Traffic", traffic(asked));
        screen.field("Functions", String.join(", ", asked.functions()));
        screen.field("Policy", policy(asked));
        screen.field("Tenant", chain.tenant() + ", weight " + number(asked.weight())
                + asked.tenantZoneRules().entrySet().stream().map(rule -> phrase("; " + rule.getKey() + " ",
                        rule.getValue())).collect(Collectors.joining()));
        List<ChainShare> shares = chain.placement().flatMap(ChainPlacement::shares).orElse(List.of());
        if (shares.size() > 1) {
            screen.field("Shares", String.valueOf(shares.size()));
            new Columns<>(shares).column("MBPS", share -> number(share.mbps())).column("VNFS", ChainShare::vnfs)
                    .column("PATH", share -> String.join(" > ", share.path())).print("    ", screen);
        } else {
            screen.field("VNFs", String.join(", ", chain.vnfs()));
            screen.field("Path", String.join(" > ", chain.path()));
        }
        shares.stream().flatMap(share -> share.copies().stream()).distinct()
                .forEach(copy -> screen.field("Copy", String.join(" > ", copy.path()) + " > " + copy.vnf()));
        screen.field("Zones", String.join(", ", chain.zones()));
        screen.field("Latency", latency(chain));
        chain.placement().flatMap(ChainPlacement::standby).ifPresent(standby -> standby(chain, standby, screen));
        chain.sideEffects().ifPresent(effects -> {
            screen.field("Moved", String.join(", ", effects.moved()));
            screen.field("Preempted", String.join(", ", effects.preempted()));
        });
        chain.activity().ifPresent(activity -> {
            screen.field("Dropped",
                    text(activity.dropped(), count -> count.packets() + " packets, " + count.bytes() + " bytes"));
            activity.traffic().ifPresent(traffic -> counters(traffic, screen));
            history(activity.history(), screen);
        });
        screen.lines("Note: ", chain.notes());
        if (chain.rejection().isPresent() && !dryRun) {
            screen.line("It is stored, and retried when the network changes. See: chain-explain " + chain.id());
        }
    }

    private static void standby(ChainStatus chain, ChainStandby standby, Screen screen) {
        Optional<List<String>> inUse = chain.activity().flatMap(ChainStatus.Activity::traffic)
                .flatMap(ChainTraffic::onStandby);
        screen.field("Standby", parts("; ", standby.uncovered().isEmpty() ? "covers every link"
                : phrase("NONE for ", standby.uncovered()), "at most " + number(standby.latencyMs()) + " ms",
                text(inUse, links -> links.isEmpty() ? "not in use" : phrase("IN USE round ", links))));
        new Columns<>(standby.detours()).column("WITHOUT", ChainStandby.DetourInfo::covers)
                .column("CARRIES", detour -> detour.replies() ? "replies" : "requests")
                .column("DETOUR", detour -> String.join(" > ", detour.path())).print("    ", screen);
    }

    public static void traced(ChainTrace trace, Screen screen) {
        screen.line("The probe of " + trace.id() + ": " + trace.outcome() + (trace.asPlanned() ? ", as planned"
                : trace.outcome() == ChainTrace.Outcome.ARRIVED ? ", but NOT by the chain's own path and VNFs" : ""));
        screen.field("Probe", trace.probe());
        screen.field("Path", String.join(" > ", trace.path()));
        screen.field("VNFs", String.join(", ", trace.vnfs()));
        screen.field("End", trace.detail());
    }

    /** A table of chains, and how many are in each state. */
    public static void list(List<ChainStatus> chains, Screen screen) {
        new Columns<>(chains).column("NAME", ChainStatus::id).column("TENANT", ChainStatus::tenant)
                .column("STATE", ChainStatus::state).column("FROM", chain -> chain.definition().from())
                .column("TO", chain -> chain.definition().to())
                .column("MBPS", chain -> number(chain.definition().mbps()))
                .column("FUNCTIONS", chain -> chain.definition().functions())
                .column("VNFS", ChainStatus::vnfs).column("ZONES", ChainStatus::zones)
                .column("LATENCY", ChainView::latency).column("REASON", chain -> text(chain.rejection(), Enum::name))
                .print("", screen);
        screen.line(tally(chains, ChainStatus::state));
    }

    /** A part of the list, and how to get the next. */
    public static void page(ChainPage page, Screen screen) {
        list(page.chains(), screen);
        if (page.chains().size() < page.total()) {
            screen.line("The whole list has " + count(page.total()) + "."
                    + text(page.nextCursor(), cursor -> " For the next, add: --cursor " + cursor));
        }
    }

    /** A sentence that counts the chains by a state or a verdict. */
    static <T> String tally(List<T> chains, Function<T, Enum<?>> kind) {
        Map<String, Long> counts = chains.stream().collect(
                Collectors.groupingBy(kind.andThen(Phrases::lower), TreeMap::new, Collectors.counting()));
        return counts.isEmpty() ? "No chains." : count(chains.size()) + counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey()).collect(Collectors.joining(", ", ": ", "."));
    }

    public static void replanned(ReplanResult result, Screen screen) {
        screen.line((result.dryRun() ? "Dry run: nothing was changed. " : "") + "Planned in "
                + number(result.seconds()) + " s.");
        screen.field("Admitted", named(result.admitted()));
        screen.field("Moved", named(result.moved()));
        screen.field("Preempted", named(result.preempted()));
        screen.field("Waiting", named(result.waiting()));
        screen.field("Cost", number(result.costBefore()) + " before, " + number(result.costAfter()) + " after");
    }

    /** A number of chains, in words. */
    public static String count(int chains) {
        return chains + (chains == 1 ? " chain" : " chains");
    }

    static String named(List<String> ids) {
        return ids.isEmpty() ? "none" : phrase(count(ids.size()) + ": ", ids);
    }

    private static String latency(ChainStatus chain) {
        return text(chain.placement(), at -> number(at.latencyMs()) + " ms");
    }

    private static String traffic(ChainDefinition chain) {
        return parts(", ", end(chain.from(), chain.fromScope()) + " to " + end(chain.to(), chain.toScope()),
                number(chain.mbps()) + " Mbps", text(chain.match(), match -> "match " + match),
                chain.symmetric() ? "with replies" + phrase(" at ", chain.returnMbps(), " Mbps") : "");
    }

    private static String end(String name, EndScope scope) {
        return name + (scope == EndScope.ADDRESSES ? " (its own addresses only)" : "");
    }

    private static String policy(ChainDefinition chain) {
        return parts("; ", phrase("process in ", chain.processIn()), phrase("transit in ", chain.transitIn()),
                parts("; ", IntStream.range(0, chain.segments().size())
                        .mapToObj(i -> phrase("segment " + (i + 1) + " in ", chain.segments().get(i)))
                        .toArray(String[]::new)),
                phrase("avoid ", chain.avoid()), phrase("at most ", chain.maxLatencyMs(), " ms"),
                chain.failOpen() ? "fail open" : "", chain.police() ? "policed" : "",
                chain.split() > 1 ? "up to " + chain.split() + " shares" : "",
                chain.protect() ? "protect" : chain.protectIfPossible() ? "protect if possible" : "");
    }

    private static void counters(ChainTraffic traffic, Screen screen) {
        screen.field("Rate", number(traffic.mbps()) + " Mbps" + (traffic.overBooked() ? ", MORE THAN IT BOOKED" : ""));
        List<Map.Entry<String, ChainTraffic.Count>> points = new ArrayList<>();
        points.add(Map.entry("ingress", traffic.ingress()));
        traffic.policed().ifPresent(dropped -> points.add(Map.entry("dropped by its meter", dropped)));
        traffic.functions().forEach(each -> points.add(Map.entry(each.function() + " " + each.vnf(), each.count())));
        points.add(Map.entry("egress", traffic.egress()));
        screen.line("");
        new Columns<>(points).column("COUNTED AT", Map.Entry::getKey)
                .column("PACKETS", point -> point.getValue().packets())
                .column("BYTES", point -> point.getValue().bytes()).print("  ", screen);
    }

    private static void history(List<HistoryEntry> history, Screen screen) {
        if (!history.isEmpty()) {
            screen.line("");
            new Columns<>(history).column("SINCE", entry -> entry.time().truncatedTo(ChronoUnit.SECONDS))
                    .column("STATE", HistoryEntry::state).column("VNFS", HistoryEntry::vnfs)
                    .column("ZONES", HistoryEntry::zones).column("CAUSE", HistoryEntry::cause).print("  ", screen);
        }
    }
}
