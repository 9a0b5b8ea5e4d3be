package org.sovsfc.app.wire;

import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.store.StoredChain;

/** The messages between nodes: each is a method, and its arguments are what it carries. */
public final class Messages {
    /** A list of chains goes in messages of at most this many, so that none takes much memory or time. */
    public static final int MOST_CHAINS = 250;

    private Messages() {
    }

    /** A call and its reply are two messages, since ONOS's own request and reply time out long before a solve does. */
    public interface Calls {
        void call(String from, String ticket, Call call);

        void answered(String ticket, CallResult result);

        /** One of so many parts of an answer that is a long list. */
        void answeredInPart(String ticket, int part, int parts, CallResult result);

        /** The node is getting on with a load or a removal, which the call is or may be waiting for. */
        void working(String ticket);

        void failed(String ticket, ChainException.Kind kind, String message);

        /** The node does not decide, or has ceased to since it began the call. */
        void declined(String ticket, boolean begun);
    }

    /** Keeps every node's copy of the deciding node's chains. */
    public interface Copies {
        /** The node's term has begun, so the others must fetch its chains. */
        void began(String from);

        void wanted(String from, String afterName);

        /** The next chains by name. Fewer than {@link #MOST_CHAINS} are the last. */
        void part(String from, String afterName, List<StoredChain> chains);

        void changed(String from, List<StoredChain> chains, List<String> removed);
    }

    /** Takes events to the listeners on other nodes. */
    public interface Events {
        void happened(List<ChainEvent> events);
    }

    /** Passes a frame that a switch sent to its master on to the deciding node. */
    public interface PacketIns {
        void packetIn(ConnectPoint port, byte[] frame);
    }
}
