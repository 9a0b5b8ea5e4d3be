package org.sovsfc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ChainRequestTest {
    private static ChainRequest.Builder payroll() {
        return ChainRequest.builder("payroll").from("a").to("b").functions("FW", "DPI@de+fr").mbps(50);
    }

    @Test
    void theBuilderSetsEveryFieldAndTheDefinitionGivesItBack() {
        ChainDefinition chain = payroll().tenant("acme").fromScope(EndScope.ADDRESSES).toScope(EndScope.HOST)
                .maxLatencyMs(0.0005).weight(2).processIn("DE", "fr").transitIn("eu").avoid("ch")
                .segments(List.of(Set.of(), Set.of("de"), Set.of())).match("proto=tcp").symmetric(true).returnMbps(5)
                .failOpen(true).build().check();
        assertThat(List.<Object>of(chain.id(), chain.tenant(), chain.from(), chain.to(), chain.fromScope(),
                chain.toScope(), chain.functions(), chain.mbps(), chain.maxLatencyMs().getAsDouble(), chain.weight(),
                chain.processIn(), chain.transitIn(), chain.avoid(), chain.segments(), chain.match().orElseThrow(),
                chain.symmetric(), chain.returnMbps().getAsDouble(), chain.failOpen()))
                        .hasToString("[payroll, acme, a, "
                + "b, ADDRESSES, HOST, [FW, DPI@de+fr], 50.0, 5.0E-4, 2.0, [de, fr], [eu], [ch], [[], [de], []], "
                + "proto=tcp, true, 5.0, true]");
        assertThat(chain.toRequest().check()).isEqualTo(chain);
    }

    @Test
    void aRuleThatSaysNothingIsAFaultAndNotDropped() {
        assertThatThrownBy(payroll().maxLatencyMs(Double.NaN).processIn().build()::check)
                .isInstanceOf(ChainException.class).hasMessageContainingAll("maxLatencyMs: \"NaN\"", "processIn: ");
    }

    @Test
    void changesKeepWhatTheyLeaveOut() {
        ChainDefinition before = payroll().avoid("ch").processIn("de").build().check();
        assertThat(ChainRequest.changes().set("mbps", "1G").clear("avoid").build().applyTo(before))
                .isEqualTo(payroll().mbps(1000).processIn("de").build().check());
    }

    @Test
    void aRequestDoesNotChangeWithItsBuilder() {
        ChainRequest.Builder builder = payroll();
        ChainRequest request = builder.build();
        builder.mbps(1);
        request.toBuilder().mbps(2);
        assertThat(request.check().mbps()).isEqualTo(50);
    }

    @Test
    @SuppressWarnings("deprecation")
    void theFirstReleasesCallsKeepTheTextAsItWasGiven() {
        assertThat(ChainRequest.of("p", "a", "b", "FW,DPI").with("mbps", 50).with("avoid", null).with("odd", true)
                .toJson()).isEqualTo("{\"id\":\"p\",\"from\":\"a\",\"to\":\"b\",\"functions\":\"FW,DPI\","
                + "\"mbps\":\"50.0\",\"avoid\":null,\"odd\":true}");
    }
}
