package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.TenantJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/** Makes random requests without waiting for the answers. It keeps to few hosts and matches, so that chains nest. */
final class Operator {
    private static final int NAMES = 14;
    private static final List<String> FUNCTIONS = List.of("FW", "DPI", "NAT", "FW", "DPI", "NAT",
            World.PASSIVE);
    private static final List<String> MATCHES = List.of("", "proto=udp", "proto=tcp", "proto=udp,dport=80-87",
            "proto=udp,dport=80-84", "proto=udp,dport=80-83", "proto=udp,dport=80", "proto=udp,dport=81",
            "proto=udp,dport=84", "proto=udp,sport=1000,dport=80");

    private final Rig rig;
    private final Referee referee;
    private final Random random;

    Operator(Rig rig, Referee referee) {
        this.rig = rig;
        this.referee = referee;
        this.random = rig.random;
    }

    void request() {
        Decider decider = rig.decider();
        String id = "c" + random.nextInt(NAMES);
        Optional<Chain> stored = decider.find(id).map(StoredChain::request);
        Set<RequestOption> options = pick(List.of(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(),
                Set.of(RequestOption.PREEMPT), Set.of(RequestOption.PREEMPT), Set.of(RequestOption.DRY_RUN)));
        int dice = random.nextInt(100);
        if (dice < 6) {
            note("optimize", options::toString);
            referee.ledger.follow(List.of(), options, decider.optimize(OptionalInt.empty(), options), answer -> { });
        } else if (dice < 10) {
            NetworkPart part = decider.topology().notes().drains().stream().map(Drain::part).findFirst().orElseGet(() ->
                    pick(List.of(NetworkPart.of(NetworkPart.Kind.SWITCH, pick(rig.world.all(Part.Kind.SWITCH)).name),
                            NetworkPart.of(NetworkPart.Kind.LINK, pick(rig.world.all(Part.Kind.LINK)).name),
                            NetworkPart.of(NetworkPart.Kind.ZONE, pick(RandomFaults.ZONES)))));
            boolean draining = decider.topology().notes().drains().isEmpty();
            note(draining ? "drain" : "undrain", () -> options + " " + part);
            referee.ledger.follow(List.of(), Set.of(),
                    decider.drain(part, draining, options.contains(RequestOption.DRY_RUN)), answer -> { });
        } else if (dice < 18) {
            String vnf = pick(rig.world.all(Part.Kind.VNF)).name;
            boolean draining = !decider.topology().notes().draining().contains(vnf);
            note(draining ? "drain" : "undrain", () -> vnf);
            referee.ledger.follow(List.of(), Set.of(), decider.drain(vnf, draining), answer -> { });
        } else if (dice < 23) {
            Chain other = draw(id);
            Tenant tenant = Tenant.of(id, TenantPolicy.of(other.processIn(), other.transitIn(), other.avoid(),
                    random.nextBoolean()).withPolice(other.police()),
                    Map.of(Quota.MBPS, 30.0 + 20 * random.nextInt(5)), List.of());
            note("tenant", () -> options + " " + TenantJson.write(tenant));
            referee.ledger.follow(List.of(id), options,
                    decider.setTenant(id, old -> tenant, options.contains(RequestOption.DRY_RUN)), answer -> { });
        } else if (stored.isEmpty()) {
            Chain chain = allowed(draw(id));
            submit("add", chain, options, Submission.add(List.of(chain), options, false));
        } else if (dice < 45) {
            note("remove", () -> id);
            referee.ledger.follow(List.of(id), Set.of(), decider.remove(List.of(id), false), left -> { });
        } else {
            Chain chain = allowed(change(stored.get()));
            submit("update", chain, options, Submission.update(id, old -> chain, options));
        }
    }

    private void submit(String kind, Chain chain, Set<RequestOption> options, Submission submission) {
        note(kind, () -> options + " " + ChainJson.write(chain));
        referee.ledger.follow(List.of(chain.id()), options, rig.decider().submit(submission), answer ->
                assertThat(answer.chains()).as("the answer is about what was asked")
                        .extracting(each -> each.request().toBuilder().tenantPolicy(chain.tenantPolicy()).build())
                        .containsExactly(chain));
    }

    private void note(String kind, Supplier<String> what) {
        referee.count("requests");
        rig.clock.log(() -> "REQUEST " + kind + " " + what.get());
    }

    Chain draw(String id) {
        List<Part> hosts = rig.world.all(Part.Kind.HOST);
        int from = Math.min(random.nextInt(hosts.size()), random.nextInt(hosts.size()));
        int to = (from + 1 + random.nextInt(hosts.size() - 1)) % hosts.size();
        List<Stage> stages = Stream.generate(() -> Stage.of(pick(FUNCTIONS), sometimes(8, "de")))
                .limit(pick(List.of(0, 1, 1, 2, 2, 3))).collect(Collectors.toList());
        return Chain.builder(id, hosts.get(from).name, hosts.get(to).name, 10 + 10 * random.nextInt(5)).stages(stages)
                .tenant(id).match(Match.parse(pick(MATCHES))).weight(1 + random.nextInt(3))
                .symmetric(random.nextInt(3) == 0).failOpen(random.nextInt(10) == 0).transitIn(sometimes(3, "eu"))
                .processIn(sometimes(4, "eu")).avoid(sometimes(4, pick(List.of("ch", "us", "pl"))))
                .protection(random.nextInt(3) > 0 ? Protection.NONE : pick(List.of(Protection.values())))
                .police(random.nextInt(4) == 0).build();
    }

    private Chain change(Chain old) {
        Chain other = draw(old.id());
        Chain.Builder chain = old.toBuilder();
        return pick(List.<Supplier<Chain.Builder>>of(other::toBuilder, () -> chain.mbps(other.mbps()),
                () -> chain.split(2 + random.nextInt(3)).mbps(old.mbps() + 60),
                () -> chain.stages(other.stages()), () -> chain.match(other.match()),
                () -> chain.symmetric(!old.symmetric()), () -> chain.failOpen(other.failOpen()),
                () -> chain.protection(pick(List.of(Protection.values()))), () -> chain.police(!old.police()),
                () -> chain.transitIn(other.transitIn()).avoid(other.avoid()))).get().build();
    }

    /** Without the fields that do not go together. */
    private static Chain allowed(Chain chain) {
        Predicate<String> has = function -> chain.stages().stream().anyMatch(each -> each.function().equals(function));
        JsonObject json = ChainJson.write(chain);
        if (has.test("NAT") || !chain.match().sport().equals(PortRange.ANY)) {
            json.remove("split");
        }
        if (json.has("split") || has.test(World.PASSIVE)) {
            List.of("protect", "protectIfPossible").forEach(json::remove);
        }
        return ChainJson.read(json);
    }

    private Set<String> sometimes(int oneIn, String zone) {
        return random.nextInt(oneIn) == 0 ? Set.of(zone) : Set.of();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
