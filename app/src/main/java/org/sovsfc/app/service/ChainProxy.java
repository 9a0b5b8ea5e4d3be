package org.sovsfc.app.service;

import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainListener;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;

/** The service as each node offers it: every method is one call to the deciding node. */
public abstract class ChainProxy implements ChainService {
    protected abstract ClusterMember member();

    @Override
    public ChainStatus add(ChainRequest request, RequestOption... options) {
        return ChainStatus.fromJson(call(Call.ADD, asked(options).put("chain", request.toJson())));
    }

    @Override
    public ChainStatus put(ChainRequest request, RequestOption... options) {
        return ChainStatus.fromJson(call(Call.PUT, asked(options).put("chain", request.toJson())));
    }

    @Override
    public ChainStatus update(String id, ChainRequest changes, RequestOption... options) {
        return ChainStatus.fromJson(call(Call.UPDATE, asked(options).put("name", id).put("chain", changes.toJson())));
    }

    @Override
    public List<ChainStatus> load(byte[] file, RequestOption... options) {
        try {
            Limits.requireSize(file.length);
        } catch (InputException e) {
            throw new ChainException(ChainException.Kind.INVALID, e.getMessage());
        }
        return chains(call(Call.LOAD, asked(options).put("file", Base64.getEncoder().encodeToString(file))));
    }

    @Override
    public void remove(Collection<String> ids) {
        call(Call.REMOVE, asked().put("ids", ids));
    }

    @Override
    public List<ChainStatus> chains() {
        return chains(call(Call.CHAINS, asked()));
    }

    private static List<ChainStatus> chains(String answer) {
        return Doc.parse(answer).children("chains", chain -> ChainStatus.fromJson(chain.toString()));
    }

    @Override
    public Optional<ChainStatus> chain(String id) {
        return Doc.parse(call(Call.CHAIN, asked().put("name", id))).maybeChild("chain")
                .map(chain -> ChainStatus.fromJson(chain.toString()));
    }

    @Override
    public String explain(String id) {
        return call(Call.EXPLAIN, asked().put("name", id));
    }

    @Override
    public String explain(ChainRequest request) {
        return call(Call.EXPLAIN_REQUEST, asked().put("chain", request.toJson()));
    }

    @Override
    public String forbidden(ChainRequest request) {
        return call(Call.FORBIDDEN, asked().put("chain", request.toJson()));
    }

    @Override
    public String optimize(OptionalInt maxMoves, RequestOption... options) {
        return call(Call.OPTIMIZE, asked(options).put("maxMoves", maxMoves));
    }

    @Override
    public String whatIf(String question) {
        return call(Call.WHAT_IF, asked().put("question", question));
    }

    @Override
    public String audit(Optional<String> tenant, ReportFormat format) {
        return call(Call.AUDIT, asked().put("tenant", tenant).put("format", format));
    }

    @Override
    public Checkup doctor() {
        return Checkup.fromJson(call(Call.DOCTOR, asked()));
    }

    @Override
    public String scenario() {
        return call(Call.SCENARIO, asked());
    }

    @Override
    public String network() {
        return call(Call.NETWORK, asked());
    }

    @Override
    public String zones() {
        return call(Call.ZONES, asked());
    }

    @Override
    public String vnfs() {
        return call(Call.VNFS, asked());
    }

    @Override
    public void addVnf(String declaration) {
        call(Call.ADD_VNF, asked().put("vnf", declaration));
    }

    @Override
    public void removeVnf(String name) {
        call(Call.REMOVE_VNF, asked().put("name", name));
    }

    @Override
    public String drainVnf(String name, boolean draining) {
        return call(Call.DRAIN_VNF, asked().put("name", name).put("draining", draining));
    }

    @Override
    public String metrics() {
        return call(Call.METRICS, asked());
    }

    @Override
    public void addListener(ChainListener listener) {
        member().events().add(listener);
    }

    @Override
    public void removeListener(ChainListener listener) {
        member().events().remove(listener);
    }

    private String call(Call call, Doc asked) {
        return member().call(call, asked);
    }

    private static Doc asked(RequestOption... options) {
        return new Doc().put("options", List.of(options));
    }
}
