package org.sovsfc.app.service;

import static org.sovsfc.api.AsyncChainService.await;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainListener;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.RequestOption;

/** The service as each node offers it: the blocking calls that {@link ChainService} has no default for. */
public abstract class BlockingChainService extends DeprecatedCalls {
    protected abstract ClusterMember member();

    @Override
    public AsyncChainService async() {
        return member().calls.serviceFor(Caller.UNNAMED_APP);
    }

    @Override
    public ChainService as(Caller caller) {
        return new BlockingChainService() {
            @Override
            protected ClusterMember member() {
                return BlockingChainService.this.member();
            }

            @Override
            public AsyncChainService async() {
                return member().calls.serviceFor(caller);
            }
        };
    }

    @Override
    public ChainStatus add(ChainRequest request, RequestOption... options) {
        return await(async().add(request, options));
    }

    @Override
    public ChainStatus put(ChainRequest request, RequestOption... options) {
        return await(async().put(request, options));
    }

    @Override
    public ChainStatus update(String id, ChainRequest changes, RequestOption... options) {
        return await(async().update(id, changes, options));
    }

    @Override
    public List<ChainStatus> load(byte[] file, RequestOption... options) {
        return new ArrayList<>(await(async().load(file, options)));
    }

    @Override
    public void remove(Collection<String> ids) {
        await(async().remove(ids));
    }

    @Override
    public List<ChainStatus> chains() {
        return new ArrayList<>(findChains(ChainFilter.ALL));
    }

    @Override
    public Optional<ChainStatus> chain(String id) {
        return await(async().chain(id));
    }

    @Override
    public String scenario() {
        return await(async().scenario());
    }

    @Override
    public void removeVnf(String name) {
        await(async().removeVnf(name));
    }

    @Override
    public String metrics() {
        return await(async().metrics());
    }

    @Override
    public void addListener(ChainListener listener) {
        member().events.add(listener);
    }

    @Override
    public void removeListener(ChainListener listener) {
        member().events.remove(listener);
    }
}
