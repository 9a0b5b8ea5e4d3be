package org.sovsfc.app.tenancy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.traffic.Prefix;

/** What a login that is bound to a tenant may ask of one chain. No refusal depends on anything of another tenant. */
public final class LoginRules {
    private LoginRules() { }

    /** @param before the chain that the request is to replace */
    public static void check(String tenant, Chain request, Optional<Chain> before, TopologySnapshot topology) {
        List<String> endpoints = Optional.ofNullable(topology.network().tenants().get(tenant)).map(Tenant::endpoints)
                .orElse(List.of());
        if (!request.tenant().equals(tenant)) {
            throw forbidden("this login acts only for tenant " + tenant);
        } else if (!endpoints.containsAll(List.of(request.from(), request.to()))) {
            throw forbidden("both ends must be among the endpoints that the operator has given tenant " + tenant + ": "
                    + (endpoints.isEmpty() ? "none so far" : String.join(", ", endpoints)));
        } else if (request.weight() > Math.max(1, before.map(Chain::weight).orElse(1.0))) {
            throw forbidden("only the operator may raise a weight above 1, since that puts a chain before others");
        } else if (request.failOpen() && !topology.network().govern(request).failsOpen()
                && before.filter(Chain::failOpen).isEmpty()) {
            throw forbidden("tenant " + tenant + " does not allow failOpen");
        }
        if (before.filter(old -> old.from().equals(request.from()) && old.to().equals(request.to())
                && old.match().equals(request.match())).isEmpty()) {
            checkMatch(request.from(), request.match().src(), request.match().vlan(), topology);
            checkMatch(request.to(), request.match().dst(), request.match().vlan(), topology);
        }
    }

    /** A switch port is the tenant's with all behind it, but a host may share its port with somebody else's. */
    private static void checkMatch(String name, Optional<Prefix> matched, OptionalInt vlan, TopologySnapshot topology) {
        Optional<End> end = topology.endpoints().find(name);
        if (end.map(End::host).orElse(true)
                && (matched.isPresent() && end.filter(host -> host.addresses().contains(matched.get())).isEmpty()
                        || vlan.isPresent() && end.filter(host -> host.vlan().equals(vlan)).isEmpty())) {
            throw forbidden("the match may name only the addresses and the VLAN that " + name + " has");
        }
    }

    public static ChainException forbidden(String message) {
        return new ChainException(ChainException.Kind.FORBIDDEN, message);
    }
}
