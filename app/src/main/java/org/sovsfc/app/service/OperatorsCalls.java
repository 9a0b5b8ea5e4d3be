package org.sovsfc.app.service;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.ReplanResult;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.app.tenancy.LoginRules;

/** The calls that no tenant may make: they change or describe what all tenants share. */
abstract class OperatorsCalls implements AsyncChainService {
    private static ChainException refusal() {
        return LoginRules.forbidden("this is for the operator; a tenant's login deals with that tenant's chains");
    }

    @Override
    public final CompletableFuture<List<ChainStatus>> load(byte[] file, RequestOption... options) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<ReplanResult> replan(OptionalInt maxMoves, RequestOption... options) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<WhatIfResult> ask(WhatIfQuestion question) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<Checkup> doctor() {
        throw refusal();
    }

    @Override
    public final CompletableFuture<String> scenario() {
        throw refusal();
    }

    @Override
    public final CompletableFuture<Void> declareVnf(VnfDeclaration vnf) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<Void> removeVnf(String name) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<DrainResult> setDraining(String name, boolean draining) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<NetworkDrainResult> drainNetwork(NetworkPart part, boolean draining,
            RequestOption... options) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<ChainTrace> trace(String id) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<String> metrics() {
        throw refusal();
    }

    @Override
    public final CompletableFuture<TenantResult> putTenant(TenantRequest tenant, RequestOption... options) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<TenantResult> updateTenant(TenantRequest changes, RequestOption... options) {
        throw refusal();
    }

    @Override
    public final CompletableFuture<Void> removeTenant(String name) {
        throw refusal();
    }
}
