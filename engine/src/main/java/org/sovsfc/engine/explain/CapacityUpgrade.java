package org.sovsfc.engine.explain;

import com.google.auto.value.AutoValue;
import java.math.BigDecimal;
import java.util.Optional;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.online.Capacity;

/** So much more of one capacity. */
@AutoValue
public abstract class CapacityUpgrade {
    abstract Network network();

    public abstract Capacity capacity();

    public abstract BigDecimal add();

    public static CapacityUpgrade of(Network network, Capacity capacity, double add) {
        return new AutoValue_CapacityUpgrade(network, capacity, new BigDecimal(exactly(add)));
    }

    public BigDecimal total() {
        return new BigDecimal(exactly(BigDecimal.valueOf(capacity().amount(network())).add(add()).doubleValue()));
    }

    /** Present for bandwidth, as {@link #vnf} is for the other kinds. */
    public Optional<Link> link() {
        return capacity().kind() == Capacity.Kind.BANDWIDTH ? Optional.of(network().links().get(capacity().id()))
                : Optional.empty();
    }

    public Optional<Vnf> vnf() {
        return link().isEmpty() ? Optional.of(network().vnfs().get(capacity().id())) : Optional.empty();
    }

    /** For CPU or a named resource, whether it is the switch's, which its VNFs share. */
    public Optional<Boolean> pool() {
        return Optional.of(capacity()).filter(each -> each.kind() == Capacity.Kind.CPU || each.resource().isPresent())
                .map(each -> each.isPool(network()));
    }

    /** The network after it. */
    public Network applied() {
        return capacity().set(network(), total().doubleValue());
    }

    public String text() {
        String unit = capacity().resource().map(name -> " of " + name)
                .orElse(pool().isEmpty() ? " Mbps" : add().doubleValue() == 1 ? " CPU unit" : " CPU units");
        return "Add " + add().toPlainString() + unit + " to " + place() + ", for " + total().toPlainString()
                + " in all";
    }

    /** A number with all its digits, since people will type what they read. */
    static String exactly(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private String place() {
        return link().map(link -> "the link " + network().label(link)).orElseGet(() -> capacity().isPool(network())
                ? "the pool at " + network().nodes().get(vnf().orElseThrow().node()).label()
                : (capacity().kind() == Capacity.Kind.PORT ? "the port of " : "") + capacity().id());
    }
}
