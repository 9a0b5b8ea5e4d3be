package org.sovsfc.app.service;

/** What a node can ask of the deciding node. Names and arguments go over the wire between releases. */
enum Call {
    ADD, PUT, UPDATE, LOAD, REMOVE, CHAINS, CHAIN, EXPLAIN, EXPLAIN_REQUEST, FORBIDDEN, OPTIMIZE, WHAT_IF, AUDIT,
    SCENARIO, NETWORK, ZONES, VNFS, ADD_VNF, REMOVE_VNF, DRAIN_VNF, METRICS, DOCTOR
}
