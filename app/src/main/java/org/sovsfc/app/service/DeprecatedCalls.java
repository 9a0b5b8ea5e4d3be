package org.sovsfc.app.service;

import java.util.Optional;
import java.util.OptionalInt;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainService;
import org.sovsfc.api.ReportFormat;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.api.WhatIfQuestion;

/** The calls of release 1.0 that take or give JSON text, each in terms of the call that replaces it. */
@SuppressWarnings("deprecation")
abstract class DeprecatedCalls implements ChainService {
    @Override
    public String explain(String id) {
        return explainChain(id).toJson();
    }

    @Override
    public String explain(ChainRequest request) {
        return explainRequest(request).toJson();
    }

    @Override
    public String forbidden(ChainRequest request) {
        return forbiddenElements(request).toJson();
    }

    @Override
    public String optimize(OptionalInt maxMoves, RequestOption... options) {
        return replan(maxMoves, options).toJson();
    }

    @Override
    public String whatIf(String question) {
        return ask(WhatIfQuestion.fromJson(question)).toJson();
    }

    @Override
    public String audit(Optional<String> tenant, ReportFormat format) {
        return auditReport(tenant).render(format);
    }

    @Override
    public String network() {
        return networkReport().toJson();
    }

    @Override
    public String zones() {
        return zoneReport().toJson();
    }

    @Override
    public String vnfs() {
        return vnfReport().toJson();
    }

    @Override
    public void addVnf(String declaration) {
        declareVnf(VnfDeclaration.fromJson(declaration));
    }

    @Override
    public String drainVnf(String name, boolean draining) {
        return setDraining(name, draining).toJson();
    }
}
