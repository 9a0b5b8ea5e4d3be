package org.sovsfc.app.simulation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;

/** A small controller for tests: hosts a and b at two switches, joined by way of Germany or, shorter, Switzerland. */
public final class Square {
    public final World world = new World();
    public final Rig rig;

    public Square() {
        this(false);
    }

    Square(boolean learnsHosts) {
        List.of("paris:fr", "berlin:de", "zurich:ch", "warsaw:pl")
                .forEach(each -> world.addSwitch(each.split(":")[0], each.split(":")[1]));
        world.addLink("paris", "berlin", 100, 5);
        world.addLink("berlin", "warsaw", 100, 5);
        world.addLink("paris", "zurich", 100, 1);
        world.addLink("zurich", "warsaw", 100, 1);
        world.addHost("a", "paris");
        world.addHost("b", "warsaw");
        world.addVnf("fw-berlin", "berlin", "FW", 1000, true);
        world.addVnf("fw-zurich", "zurich", "FW", 1000, false);
        world.addVnf("nat-berlin", "berlin", "NAT", 1000, false).with("sfc.mode", "routed")
                .with("sfc.nat", "192.0.2.1");
        rig = new Rig(world, Map.of(), 1, learnsHosts);
    }

    /** A chain from a to b through a firewall. */
    public static Chain.Builder chain(String id, double mbps, String ports) {
        return Chain.builder(id, "a", "b", mbps).functions("FW").match(Match.parse("proto=udp,dport=" + ports));
    }

    public StoredChain add(Chain.Builder chain, RequestOption... options) {
        return rig.await(rig.decider().submit(Submission.add(List.of(chain.build()), Set.of(options), false)))
                .chains().get(0);
    }

    public StoredChain get(String id) {
        return rig.decider().require(id);
    }
}
