package org.sovsfc.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.app.wire.Call;
import org.sovsfc.app.wire.Invocation;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;
import org.sovsfc.app.wire.Transport;

/** Two nodes on one simulated clock, so a call that blocked would hang the test. */
class CallRouterTest {
    private static final Caller ADA = Caller.of(Caller.Kind.SHELL, "ada");

    private final Clock clock = new Clock();
    private final Map<String, FakeNode> nodes = Map.of("a", new FakeNode("a"), "b", new FakeNode("b"));
    private final AsyncChainService service = nodes.get("a").router.serviceFor(ADA);
    private final List<Call> calls = new ArrayList<>();
    private final List<CompletableFuture<Object>> answers = new ArrayList<>();
    private Optional<String> leader = Optional.of("a");
    private int messages;
    private long chainsDone;

    private <T> T await(CompletableFuture<T> answer) {
        assertThat(clock.passUntil(answer::isDone, 200_000)).isTrue();
        return AsyncChainService.await(answer);
    }

    private CompletableFuture<Object> arrived(int count) {
        assertThat(clock.passUntil(() -> answers.size() == count, 1000)).isTrue();
        return answers.get(count - 1);
    }

    @Test
    void aCallOnTheDecidingNodeIsNotSerialised() {
        CompletableFuture<ZoneReport> answer = service.zoneReport();
        ZoneReport report = ZoneReport.of(List.of(), List.of());
        arrived(1).complete(report);
        assertThat(await(answer)).isSameAs(report);
        assertThat(calls.get(0).caller()).isSameAs(ADA);
        assertThat(messages).isZero();
    }

    @Test
    void anotherNodeLearnsTheCallerAndSendsItsRefusalBack() {
        leader = Optional.of("b");
        CompletableFuture<Void> answer = service.removeVnf("fw");
        arrived(1).completeExceptionally(new ChainException(ChainException.Kind.NOT_FOUND, "no fw"));
        assertThatThrownBy(() -> await(answer)).hasMessage("no fw")
                .hasFieldOrPropertyWithValue("kind", ChainException.Kind.NOT_FOUND);
        assertThat(calls.get(0)).returns(ADA, Call::caller).returns(false, Call::repeated);
    }

    @Test
    void aCallWaitsForAnElectionAndIsThenNoRepetition() {
        leader = Optional.empty();
        service.metrics();
        clock.pass(5000);
        leader = Optional.of("b");
        arrived(1);
        assertThat(calls.get(0).repeated()).isFalse();
    }

    @Test
    void aCallFollowsTheLeadershipAndIgnoresTheDeposedNodesAnswer() {
        leader = Optional.of("b");
        CompletableFuture<String> answer = service.metrics();
        CompletableFuture<Object> first = arrived(1);
        leader = Optional.of("a");
        CompletableFuture<Object> second = arrived(2);
        first.complete("stale");
        clock.pass(1000);
        second.complete("fresh");
        assertThat(await(answer)).isEqualTo("fresh");
        assertThat(calls).extracting(Call::repeated).containsExactly(false, true);
    }

    @Test
    void aCallThatEndsTwoSessionsIsGivenUp() {
        CompletableFuture<String> answer = service.metrics();
        arrived(1).cancel(false);
        arrived(2).cancel(false);
        assertThatThrownBy(() -> await(answer)).hasMessageStartingWith("the deciding node had to start again");
    }

    @Test
    void noCallWaitsForEver() {
        leader = Optional.empty();
        assertThatThrownBy(() -> await(service.metrics())).hasMessage("nobody is elected");
        leader = Optional.of("b");
        assertThatThrownBy(() -> await(service.metrics())).hasMessageStartingWith("node b did not answer");
        CompletableFuture<String> open = service.metrics();
        nodes.get("a").router.close();
        assertThat(List.of(open, service.metrics())).allSatisfy(answer ->
                assertThatThrownBy(() -> await(answer)).hasMessage("the app is stopping"));
    }

    @Test
    void aCallWaitsForAsLongAsAnotherNodeGetsOn() {
        leader = Optional.of("b");
        CompletableFuture<?> load = service.load(new byte[0]);
        for (chainsDone = 1; chainsDone <= 20; chainsDone++) {
            clock.pass(30_000);
        }
        assertThat(load).isNotDone();
        assertThatThrownBy(() -> await(load)).hasMessageStartingWith("node b did not answer");
    }

    @Test
    void aLongListComesInPartsAndWhole() {
        leader = Optional.of("b");
        List<String> names = IntStream.range(0, 2 * Messages.MOST_CHAINS + 1).mapToObj(i -> "c" + i)
                .collect(Collectors.toList());
        CompletableFuture<List<String>> answer = service.chainNames(ChainFilter.ALL);
        arrived(1).complete(names);
        assertThat(await(answer)).isEqualTo(names);
        assertThat(messages).isEqualTo(1 + 3);
    }

    @Test
    void aCallerMayReuseItsListAtOnce() {
        List<String> ids = new ArrayList<>(List.of("old"));
        service.remove(ids);
        ids.set(0, "new");
        arrived(1);
        assertThat(calls.get(0).invocation()).extracting("arguments").isEqualTo(List.of(List.of("old")));
    }

    private final class FakeNode implements Transport, CallRouter.Leadership {
        final Messenger messenger = new Messenger(this);
        final CallRouter router;
        private final String name;

        FakeNode(String name) {
            this.name = name;
            router = new CallRouter(messenger, this, () -> Settings.DEFAULTS, clock.loop(), clock.loop()::run);
        }

        @Override
        public String self() {
            return name;
        }

        @Override
        public Optional<String> leader() {
            return leader;
        }

        @Override
        public CompletableFuture<Void> send(String node, byte[] message) {
            messages++;
            nodes.get(node).messenger.receive(message);
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void sendToOthers(Supplier<byte[]> message) {
            throw new AssertionError("a call goes to one node");
        }

        @Override
        public Optional<AsyncChainService> serviceFor(Call call) {
            return leader.filter(name::equals).map(any -> Invocation.capture(AsyncChainService.class, invocation -> {
                calls.add(call);
                answers.add(new CompletableFuture<>());
                return answers.get(answers.size() - 1);
            }));
        }

        @Override
        public long chainsDone() {
            return chainsDone;
        }

        @Override
        public String trouble() {
            return "nobody is elected";
        }
    }
}
