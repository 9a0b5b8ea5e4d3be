package org.sovsfc.engine.traffic;

import com.google.auto.value.AutoValue;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import org.sovsfc.engine.InputException;

/** The {@code match} of a chain as the operator wrote it. What it leaves out comes from the chain's endpoints. */
@AutoValue
public abstract class Match {
    public static final Match ANY = builder().build();
    public static final int TCP = 6;
    public static final int UDP = 17;
    public static final int SCTP = 132;

    private static final Map<String, Integer> PROTOCOLS =
            Map.of("icmp", 1, "tcp", TCP, "udp", UDP, "gre", 47, "esp", 50, "icmpv6", 58, "sctp", SCTP);

    public abstract Optional<Prefix> src();

    public abstract Optional<Prefix> dst();

    public abstract OptionalInt proto();

    public abstract PortRange sport();

    public abstract PortRange dport();

    /** The VLAN tag that the traffic arrives with, and is delivered with. */
    public abstract OptionalInt vlan();

    /** Reads comma-separated {@code src= dst= proto= sport= dport= vlan=}; blank text is {@link #ANY}. */
    public static Match parse(String text) {
        Builder builder = builder();
        Set<String> seen = new HashSet<>();
        for (String field : text.split("[,;]")) {
            if (field.isBlank()) {
                continue;
            }
            String[] pair = field.split("=", 2);
            String key = pair[0].strip().toLowerCase(Locale.ROOT);
            if (pair.length < 2 || !seen.add(key)) {
                throw new InputException("match: \"" + field.strip() + "\" "
                        + (pair.length < 2 ? "is not of the form key=value" : "repeats " + key));
            }
            set(builder, key, pair[1].strip());
        }
        return builder.build().checked();
    }

    private static void set(Builder builder, String key, String value) {
        switch (key) {
            case "src":
                builder.src(Prefix.parse(value));
                break;
            case "dst":
                builder.dst(Prefix.parse(value));
                break;
            case "proto":
                Integer named = PROTOCOLS.get(value.toLowerCase(Locale.ROOT).replace("icmp6", "icmpv6"));
                builder.proto(named != null ? named : number(value, 0, 255, "a protocol such as tcp, udp or icmp"));
                break;
            case "sport":
                builder.sport(PortRange.parse(value));
                break;
            case "dport":
                builder.dport(PortRange.parse(value));
                break;
            case "vlan":
                builder.vlan(number(value, 1, 4094, "a VLAN id"));
                break;
            default:
                throw new InputException(
                        "match: unknown key \"" + key + "\"; the keys are src, dst, proto, sport, dport and vlan");
        }
    }

    private static int number(String text, int least, int most, String kind) {
        if (text.matches("\\d{1,4}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= most) {
            return Integer.parseInt(text);
        }
        throw new InputException("match: \"" + text + "\" is not " + kind + " (" + least + " to " + most + ")");
    }

    private Match checked() {
        if (src().isPresent() && dst().isPresent() && src().get().ipv6() != dst().get().ipv6()) {
            throw new InputException("match: src and dst must both be IPv4 or both be IPv6");
        }
        boolean ports = !sport().equals(PortRange.ANY) || !dport().equals(PortRange.ANY);
        if (ports && !Set.of(TCP, UDP, SCTP).contains(proto().orElse(0))) {
            throw new InputException("match: a port needs proto=tcp, proto=udp or proto=sctp");
        }
        return this;
    }

    /** The form that {@link #parse} reads. */
    @Override
    public final String toString() {
        StringJoiner text = new StringJoiner(",");
        src().ifPresent(prefix -> text.add("src=" + prefix));
        dst().ifPresent(prefix -> text.add("dst=" + prefix));
        proto().ifPresent(number -> text.add("proto=" + PROTOCOLS.keySet().stream()
                .filter(name -> PROTOCOLS.get(name) == number).findAny().orElse(Integer.toString(number))));
        if (!sport().equals(PortRange.ANY)) {
            text.add("sport=" + sport());
        }
        if (!dport().equals(PortRange.ANY)) {
            text.add("dport=" + dport());
        }
        vlan().ifPresent(id -> text.add("vlan=" + id));
        return text.toString();
    }

    public abstract Builder toBuilder();

    public static Builder builder() {
        return new AutoValue_Match.Builder().sport(PortRange.ANY).dport(PortRange.ANY);
    }

    /** Builds a match. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder src(Prefix prefix);

        public abstract Builder dst(Prefix prefix);

        public abstract Builder proto(int number);

        public abstract Builder sport(PortRange ports);

        public abstract Builder dport(PortRange ports);

        public abstract Builder vlan(int id);

        public abstract Match build();
    }
}
