package org.sovsfc.app.wire;

import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.store.StoredChain;

/** The messages between nodes: each is a method, and its arguments are what it carries. */
public final class Messages {
    private Messages() {
    }

    /** A call and its reply are two messages, since ONOS's own request and reply time out long before a solve does. */
    public interface Calls {
        void call(String from, String ticket, Call call);

        void answered(String ticket, CallResult result);

        void failed(String ticket, ChainException.Kind kind, String message);

        /** The node does not decide, or has ceased to since it began the call. */
        void declined(String ticket, boolean begun);
    }

    /** Keeps every node's copy of the deciding node's chains. */
    public interface Copies {
        void wanted(String from);

        void all(String from, List<StoredChain> chains);

        void changed(String from, StoredChain chain);

        void removed(String from, String id);
    }

    /** Passes a frame that a switch sent to its master on to the deciding node. */
    public interface PacketIns {
        void packetIn(ConnectPoint port, byte[] frame);
    }
}
