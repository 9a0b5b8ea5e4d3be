package org.sovsfc.engine.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.InputException;

class MatchTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "proto=tcp,dport=443 | proto=tcp,dport=443",
        " DPort = 8000 - 8080 ; Proto = UDP , | proto=udp,dport=8000-8080",
        "proto=6,sport=1..1023 | proto=tcp,sport=1-1023",
        "src=10.1.2.3/8,dst=192.0.2.1/32 | src=10.0.0.0/8,dst=192.0.2.1",
        "dst=2001:DB8:0:0::/32,proto=icmp6 | dst=2001:db8::/32,proto=icmpv6",
        "src=::/0,vlan=4094 | src=::/0,vlan=4094",
        "src=0.0.0.0/0,proto=89 | src=0.0.0.0/0,proto=89"})
    void readsWhatPeopleTypeAndWritesWhatItReads(String typed, String canonical) {
        assertThat(Match.parse(typed)).hasToString(canonical).isEqualTo(Match.parse(canonical));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "dport=80 | a port needs proto",
        "proto=icmp,dport=80 | a port needs proto",
        "proto=tcp,dport=0 | not a port from 1 to 65535",
        "proto=tcp,dport=65536 | not a port from 1 to 65535",
        "proto=tcp,dport=90-80 | not a port from 1 to 65535",
        "proto=tcp,proto=udp | repeats proto",
        "port=80 | unknown key \"port\"",
        "tcp | key=value",
        "proto=256 | not a protocol",
        "vlan=4095 | not a VLAN id",
        "src=10.0.0.0/33 | not an IP address",
        "src=10.0.0.010 | not an IP address",
        "src=example.org | not an IP address",
        "src=10.0.0.0/8,dst=::1 | both be IPv4"})
    void refusesWithTheCause(String typed, String cause) {
        assertThatThrownBy(() -> Match.parse(typed)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void everyPrefixReadsBackAsWritten() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            byte[] address = new byte[random.nextBoolean() ? 4 : 16];
            for (int i = 0; i < address.length; i += 2) {
                address[i + random.nextInt(2)] = (byte) (random.nextBoolean() ? random.nextInt() : 0);
            }
            Prefix prefix = Prefix.of(address, random.nextInt(address.length * 8 + 1));
            assertThat(Prefix.parse(prefix.toString())).isEqualTo(prefix);
            assertThat(prefix.contains(Prefix.of(address))).isTrue();
        }
    }

    @Test
    void blocksCoverARangeExactlyAndAreEachOneMask() {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            int first = random.nextInt(65536);
            PortRange range = PortRange.of(first, first + random.nextInt(65536 - first));
            int next = first;
            for (PortRange block : range.blocks()) {
                assertThat(block.first()).isEqualTo(next);
                assertThat(Integer.bitCount(block.size())).isOne();
                assertThat(block.first() % block.size()).isZero();
                next = block.last() + 1;
            }
            assertThat(next).isEqualTo(range.last() + 1);
        }
        assertThat(PortRange.ANY.blocks()).containsExactly(PortRange.ANY);
        assertThat(PortRange.of(1, 65534).blocks()).hasSize(30);
    }
}
