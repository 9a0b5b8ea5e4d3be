package org.sovsfc.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Messages;
import org.sovsfc.app.wire.Messenger;
import org.sovsfc.app.wire.Transport;

/** What the deciding node "a" tells the node "b" of many chains. */
class CopiesAndEventsTest {
    private static final List<StoredChain> MANY = IntStream.range(0, 2 * Messages.MOST_CHAINS + 1)
            .mapToObj(i -> stored("c" + i)).collect(Collectors.toList());

    private final Clock clock = new Clock();
    private final FakeNode a = new FakeNode("a");
    private final FakeNode b = new FakeNode("b");
    private int messages;
    private int lostMessage;

    private static StoredChain stored(String id) {
        return StoredChain.builder(chain(id, 1, "1").build(), 1).build();
    }

    private void assertCopied(int count) {
        clock.pass(1000);
        assertThat(b.mirror).extracting("chains", InstanceOfAssertFactories.MAP).hasSize(count)
                .satisfies(copy -> assertThat(a.mirror).extracting("chains").isEqualTo(Map.copyOf(copy)));
    }

    @Test
    void aCopyComesInPartsAndReplacesTheOldOne() {
        a.mirror.lead(List.of(stored("a-gone"), stored("c3-gone"), stored("z-gone")));
        assertCopied(3);
        messages = 0;
        a.mirror.lead(MANY);
        assertCopied(MANY.size());
        assertThat(messages).isEqualTo(1 + 2 * 3);
    }

    @Test
    void aLostPartIsAskedForAgainAndChangesMeanwhileAreKept() {
        lostMessage = 5;
        a.mirror.lead(MANY);
        clock.pass(1000);
        b.mirror.follow("a");
        clock.pass(ChainMirror.PART_PATIENCE_MS);
        assertThat(messages).isEqualTo(lostMessage);
        a.mirror.removed("c0");
        a.mirror.removed("c99");
        a.mirror.changed(stored("a-new"));
        b.mirror.follow("a");
        assertCopied(MANY.size() - 1);
    }

    @Test
    void aConfirmationIsNotCopied() {
        a.mirror.lead(List.of(stored("c")));
        assertCopied(1);
        messages = 0;
        a.mirror.changed(stored("c").asConfirmed());
        assertCopied(1);
        assertThat(messages).isZero();
    }

    @Test
    void manyEventsReachEveryNodeInOrderInFewMessages() {
        List<String> here = new ArrayList<>();
        List<String> there = new ArrayList<>();
        a.events.add(event -> here.add(event.chain().id()));
        b.events.add(event -> there.add(event.chain().id()));
        MANY.forEach(chain -> a.events.raise(ChainEvent.Type.CHANGED, chain, "requested"));
        clock.pass(1000);
        assertThat(there).isEqualTo(here).isEqualTo(MANY.stream().map(StoredChain::id).collect(Collectors.toList()));
        assertThat(messages).isEqualTo(3);
    }

    private final class FakeNode implements Transport {
        final Messenger messenger = new Messenger(this);
        final ChainMirror mirror = new ChainMirror(messenger, clock.loop());
        final EventPublisher events = new EventPublisher(messenger, clock.loop());
        private final String name;

        FakeNode(String name) {
            this.name = name;
        }

        @Override
        public String self() {
            return name;
        }

        @Override
        public Optional<String> leader() {
            return Optional.of("a");
        }

        @Override
        public CompletableFuture<Void> send(String node, byte[] message) {
            sendToOthers(() -> message);
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void sendToOthers(Supplier<byte[]> message) {
            if (++messages != lostMessage) {
                (this == a ? b : a).messenger.receive(message.get());
            }
        }
    }
}
