openapi: 3.1.0
info:
  title: Sovereign SFC
  version: "1"
  description: >
    Service function chains that stay inside their jurisdictions. Every route needs an ONOS login, and whatever changes
    something needs the `admin` role. A login with the role `sovsfc-tenant` may use the operations tagged `tenant`, on
    its own tenant's chains. Bodies are read whatever their `Content-Type`. An unknown query parameter is an error.
    Later releases may add fields to answers.
servers:
  - url: /onos/sovsfc/v1
security:
  - onos: []

paths:
  /chains:
    get:
      tags: [tenant]
      operationId: listChains
      summary: Lists the chains, by name, without counters or history.
      description: With `search`, `limit` or `cursor`, the answer also has `total`, and `nextCursor` if more follow.
      parameters:
        - $ref: "#/components/parameters/tenant"
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - name: search
          in: query
          description: >
            Words that must each occur, in any letter case, in a chain's name, tenant, state, reason, ends, functions,
            zones, VNFs or switches.
          schema: {type: string}
        - {name: limit, in: query, description: At most this many chains., schema: {type: integer, minimum: 1}}
        - {name: cursor, in: query, description: The `nextCursor` of the page before., schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Chains"}
        default: {$ref: "#/components/responses/Error"}
    post:
      tags: [tenant]
      operationId: addChain
      summary: Requests a chain and waits for its rules. A rejected chain is stored too, so read its `state`.
      parameters: [$ref: "#/components/parameters/dryRun", $ref: "#/components/parameters/preempt"]
      requestBody: {$ref: "#/components/requestBodies/Chain"}
      responses:
        "200": {$ref: "#/components/responses/Chain"}
        "201": {$ref: "#/components/responses/Created"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      tags: [tenant]
      operationId: removeChains
      summary: Withdraws the chains that exactly one of the parameters selects.
      parameters:
        - {name: id, in: query, schema: {$ref: "#/components/schemas/Names"}}
        - $ref: "#/components/parameters/tenant"
        - {name: all, in: query, schema: {type: boolean}}
      responses:
        "200":
          description: They are gone.
          content: {application/json: {schema: {$ref: "#/components/schemas/Removal"}}}
        default: {$ref: "#/components/responses/Error"}
  /chains/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [tenant]
      operationId: getChain
      summary: Shows a chain with its counters and history.
      responses:
        "200": {$ref: "#/components/responses/Chain"}
        default: {$ref: "#/components/responses/Error"}
    put:
      tags: [tenant]
      operationId: putChain
      summary: Adds or replaces a chain. Repeating the request changes nothing.
      parameters: [$ref: "#/components/parameters/dryRun", $ref: "#/components/parameters/preempt"]
      requestBody: {$ref: "#/components/requestBodies/Chain"}
      responses:
        "200": {$ref: "#/components/responses/Chain"}
        "201": {$ref: "#/components/responses/Created"}
        default: {$ref: "#/components/responses/Error"}
    patch:
      tags: [tenant]
      operationId: updateChain
      summary: Changes the given fields without a gap; null removes one. If the new form does not fit, the old stays.
      parameters: [$ref: "#/components/parameters/dryRun", $ref: "#/components/parameters/preempt"]
      requestBody: {$ref: "#/components/requestBodies/Chain"}
      responses:
        "200": {$ref: "#/components/responses/Chain"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      tags: [tenant]
      operationId: removeChain
      summary: Withdraws a chain and waits until its rules are gone.
      responses:
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}
  /chains/{id}/explanation:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [tenant]
      operationId: explainChain
      summary: Says why a stored chain is not admitted, and the smallest changes that would admit it.
      responses:
        "200": {$ref: "#/components/responses/Explanation"}
        default: {$ref: "#/components/responses/Error"}
  /chains/{id}/trace:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: traceChain
      summary: Sends a probe along a chain's installed rules, short of its destination.
      responses:
        "200":
          description: How far it got.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trace"}}}
        default: {$ref: "#/components/responses/Error"}
  /changes:
    get:
      tags: [tenant]
      operationId: listChanges
      summary: Tells which chains were changed or removed since an earlier answer.
      description: >
        If it cannot tell them all, because the cursor is too old or from before a change of leader or a restart, it
        answers 410 EXPIRED. Then drop your copy of the chains, and ask without a cursor.
      parameters:
        - name: cursor
          in: query
          description: That of the last answer, or of a summary. Without it, every chain counts as changed.
          schema: {type: string}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, default: 1000}}
      responses:
        "200":
          description: The changes.
          content: {application/json: {schema: {$ref: "#/components/schemas/Updates"}}}
        default: {$ref: "#/components/responses/Error"}
  /summary:
    get:
      tags: [tenant]
      operationId: getSummary
      summary: Counts the chains, and tells whether anything has changed and how far loads and removals have come.
      responses:
        "200":
          description: The summary.
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        default: {$ref: "#/components/responses/Error"}
  /explanation:
    post:
      tags: [tenant]
      operationId: explainRequest
      summary: Explains a request that need not be stored. Changes nothing.
      requestBody: {$ref: "#/components/requestBodies/Chain"}
      responses:
        "200": {$ref: "#/components/responses/Explanation"}
        default: {$ref: "#/components/responses/Error"}
  /forbidden:
    post:
      tags: [tenant]
      operationId: listForbidden
      summary: Lists what a request's policy rules out. Changes nothing.
      requestBody: {$ref: "#/components/requestBodies/Chain"}
      responses:
        "200":
          description: The ids of the forbidden switches, links and VNFs.
          content: {application/json: {schema: {$ref: "#/components/schemas/Elements"}}}
        default: {$ref: "#/components/responses/Error"}
  /network:
    get:
      tags: [tenant]
      operationId: getNetwork
      summary: Shows the switches, links and hosts that are up.
      responses:
        "200":
          description: The network as the app read it.
          content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}
        default: {$ref: "#/components/responses/Error"}
  /zones:
    get:
      tags: [tenant]
      operationId: listZones
      summary: Lists the zones and groups with their load.
      responses:
        "200":
          description: The zones.
          content: {application/json: {schema: {$ref: "#/components/schemas/Zones"}}}
        default: {$ref: "#/components/responses/Error"}
  /vnfs:
    get:
      tags: [tenant]
      operationId: listVnfs
      summary: Lists the VNFs with their load.
      parameters:
        - {name: brief, in: query, description: Leaves each VNF's `chains` empty., schema: {type: boolean}}
      responses:
        "200":
          description: The VNFs.
          content: {application/json: {schema: {$ref: "#/components/schemas/Vnfs"}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: addVnf
      summary: Declares a VNF that ONOS cannot discover.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/VnfDeclaration"}}}
      responses:
        "204": {description: It is declared.}
        default: {$ref: "#/components/responses/Error"}
  /vnfs/{name}:
    parameters: [$ref: "#/components/parameters/name"]
    delete:
      operationId: removeVnf
      summary: Forgets a declared VNF. Its chains move or are suspended.
      responses:
        "204": {description: It is forgotten.}
        default: {$ref: "#/components/responses/Error"}
  /vnfs/{name}/drain:
    parameters: [$ref: "#/components/parameters/name"]
    put:
      operationId: drainVnf
      summary: Empties a VNF for maintenance.
      responses:
        "200": {$ref: "#/components/responses/Drain"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: undrainVnf
      summary: Puts a drained VNF back in use.
      responses:
        "200": {$ref: "#/components/responses/Drain"}
        default: {$ref: "#/components/responses/Error"}
  /drains/{kind}/{name}:
    parameters:
      - {name: kind, in: path, required: true, schema: {enum: [link, switch, zone]}}
      - {name: name, in: path, required: true, description: "A link's is `A-B`.", schema: {type: string}}
    put:
      operationId: drainNetwork
      summary: Moves paths and standbys off a link, a switch or a zone, and keeps new ones away.
      parameters: [$ref: "#/components/parameters/dryRun"]
      responses:
        "200":
          description: What moved, and what could not.
          content: {application/json: {schema: {$ref: "#/components/schemas/NetworkDrain"}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: undrainNetwork
      summary: Puts it back in use.
      parameters: [$ref: "#/components/parameters/dryRun"]
      responses:
        "200":
          description: It is in use again.
          content: {application/json: {schema: {$ref: "#/components/schemas/NetworkDrain"}}}
        default: {$ref: "#/components/responses/Error"}
  /scenario:
    get:
      operationId: exportScenario
      summary: Exports the live network and its chains.
      responses:
        "200":
          description: A scenario file, as the planner reads it.
          content: {application/json: {schema: {type: object, required: [functions, nodes, links, chains]}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: loadChains
      summary: Admits the chains of a scenario, a JSON list or a CSV file jointly. One bad chain fails them all.
      parameters: [$ref: "#/components/parameters/dryRun", $ref: "#/components/parameters/preempt"]
      requestBody:
        required: true
        description: At most 32 MiB.
        content: {application/json: {schema: {type: [object, array]}}, text/csv: {schema: {type: string}}}
      responses:
        "200": {$ref: "#/components/responses/Chains"}
        default: {$ref: "#/components/responses/Error"}
  /optimize:
    post:
      operationId: optimize
      summary: Re-plans every chain.
      parameters:
        - $ref: "#/components/parameters/dryRun"
        - $ref: "#/components/parameters/preempt"
        - {name: maxMoves, in: query, schema: {type: integer, minimum: 0}}
      responses:
        "200":
          description: What changed, or would.
          content: {application/json: {schema: {$ref: "#/components/schemas/Optimization"}}}
        default: {$ref: "#/components/responses/Error"}
  /whatif:
    post:
      operationId: whatIf
      summary: Answers a question about losing or adding something. Changes nothing.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Question"}}}
      responses:
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/Answer"}}}
        default: {$ref: "#/components/responses/Error"}
  /audit:
    get:
      tags: [tenant]
      operationId: audit
      summary: Checks the switches' tables against the chains' policy.
      parameters:
        - $ref: "#/components/parameters/tenant"
        - {name: format, in: query, schema: {enum: [json, csv, html], default: json}}
      responses:
        "200":
          description: The report.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Audit"}}
            text/csv: {schema: {type: string}}
            text/html: {schema: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /tenants:
    get:
      tags: [tenant]
      operationId: listTenants
      summary: Lists the defined tenants, with what they use of their quotas.
      responses:
        "200":
          description: By name.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tenants"}}}
        default: {$ref: "#/components/responses/Error"}
  /tenants/{name}:
    parameters: [{name: name, in: path, required: true, description: The tenant's name., schema: {type: string}}]
    get:
      tags: [tenant]
      operationId: getTenant
      summary: Shows a defined tenant.
      responses:
        "200":
          description: The tenant.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tenant"}}}
        default: {$ref: "#/components/responses/Error"}
    put:
      operationId: putTenant
      summary: Defines or replaces a tenant. Its chains move without a gap to keep its policy, or are suspended.
      parameters: [$ref: "#/components/parameters/dryRun"]
      requestBody: {$ref: "#/components/requestBodies/Tenant"}
      responses:
        "200":
          description: What moved and what stopped.
          content: {application/json: {schema: {$ref: "#/components/schemas/TenantResult"}}}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: updateTenant
      summary: The same, but the fields that are not given stay; null removes one.
      parameters: [$ref: "#/components/parameters/dryRun"]
      requestBody: {$ref: "#/components/requestBodies/Tenant"}
      responses:
        "200":
          description: What moved and what stopped.
          content: {application/json: {schema: {$ref: "#/components/schemas/TenantResult"}}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: removeTenant
      summary: Forgets a tenant that has no chains.
      responses:
        "204": {description: It is a plain label again.}
        default: {$ref: "#/components/responses/Error"}
  /log:
    get:
      tags: [tenant]
      operationId: readLog
      summary: Gives the latest entries that the parameters select, or how things stood at one time.
      parameters:
        - $ref: "#/components/parameters/tenant"
        - $ref: "#/components/parameters/since"
        - $ref: "#/components/parameters/until"
        - {name: chain, in: query, schema: {type: string}}
        - name: at
          in: query
          description: A time. The answer has each chain's entry that held then, and the blind times around it.
          schema: {type: string}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}}
        - {name: cursor, in: query, description: The `nextCursor` of the page before., schema: {type: string}}
      responses:
        "200":
          description: Oldest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/LogPage"}}}
        default: {$ref: "#/components/responses/Error"}
  /log/report:
    get:
      tags: [tenant]
      operationId: reportOnPeriod
      summary: Reports a tenant's zones, outages, violations and blind spots over a period. Name the tenant.
      parameters:
        - $ref: "#/components/parameters/tenant"
        - $ref: "#/components/parameters/since"
        - $ref: "#/components/parameters/until"
        - {name: format, in: query, schema: {enum: [html, json], default: html}}
      responses:
        "200":
          description: The report.
          content:
            text/html: {schema: {type: string}}
            application/json: {schema: {$ref: "#/components/schemas/PeriodReport"}}
        default: {$ref: "#/components/responses/Error"}
  /log/export:
    get:
      tags: [tenant]
      operationId: exportLog
      summary: Exports the log, or what one tenant may see of it, for `sovsfc verify`.
      parameters:
        - $ref: "#/components/parameters/tenant"
        - $ref: "#/components/parameters/since"
      responses:
        "200":
          description: JSON lines, of which the last is the signed head.
          content: {application/x-ndjson: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Error"}
  /log/key:
    get:
      tags: [tenant]
      operationId: getLogKey
      summary: Gives the public key that exports are checked with.
      responses:
        "200": {description: The key., content: {application/x-pem-file: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}
  /doctor:
    get:
      operationId: doctor
      summary: Checks whether the controller and its switches can keep the chains' guarantees.
      responses:
        "200":
          description: The unmet needs, each with its remedy.
          content: {application/json: {schema: {$ref: "#/components/schemas/Checkup"}}}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Gives counters and gauges in Prometheus's text format.
      responses:
        "200": {description: The metrics., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}
  /session:
    get:
      tags: [tenant]
      operationId: getSession
      summary: Says who is logged in.
      responses:
        "200":
          description: The login.
          content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}
        default: {$ref: "#/components/responses/Error"}
  /openapi.yaml:
    get:
      tags: [tenant]
      operationId: getDescription
      summary: Gives this description.
      responses:
        "200": {description: The description., content: {application/yaml: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    onos: {type: http, scheme: basic}

  parameters:
    id: {name: id, in: path, required: true, description: The chain's name., schema: {type: string}}
    name: {name: name, in: path, required: true, description: The VNF's name., schema: {type: string}}
    tenant: {name: tenant, in: query, description: Only this tenant's chains., schema: {type: string}}
    since: {name: since, in: query, description: "A time: 2026-03-14T09:30Z, 2026-03-14 or 7d.", schema: {type: string}}
    until: {name: until, in: query, description: A time; a day counts whole., schema: {type: string}}
    dryRun:
      {name: dryRun, in: query, description: Answers as if and changes nothing. Viewers may., schema: {type: boolean}}
    preempt: {name: preempt, in: query, description: May suspend chains of lower weight., schema: {type: boolean}}

  requestBodies:
    Tenant:
      required: true
      content: {application/json: {schema: {$ref: "#/components/schemas/TenantRequest"}}}
    Chain:
      required: true
      description: At most 1 MiB of UTF-8.
      content: {application/json: {schema: {$ref: "#/components/schemas/Request"}}}

  responses:
    Chain:
      description: The chain; after a dry run, as it would be.
      content: {application/json: {schema: {$ref: "#/components/schemas/Chain"}}}
    Created:
      description: The chain is stored, admitted or not.
      headers: {Location: {schema: {type: string}}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Chain"}}}
    Chains:
      description: The chains.
      content: {application/json: {schema: {$ref: "#/components/schemas/Chains"}}}
    Explanation:
      description: The cause, and changes that were each checked by solving.
      content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}
    Drain:
      description: Which chains moved and which could not.
      content: {application/json: {schema: {$ref: "#/components/schemas/Drain"}}}
    Error:
      description: >
        400 INVALID, 401 UNAUTHORIZED, 403 FORBIDDEN, 404 NOT_FOUND, 405 METHOD_NOT_ALLOWED, 409 CONFLICT or
        DOES_NOT_FIT, 410 EXPIRED, 413 TOO_LARGE, 429 LIMIT, 500 INTERNAL, 503 UNAVAILABLE.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Names: {type: array, items: {type: string}}
    Error:
      type: object
      required: [error, message]
      properties:
        error:
          enum: [INVALID, UNAUTHORIZED, FORBIDDEN, NOT_FOUND, METHOD_NOT_ALLOWED, CONFLICT, DOES_NOT_FIT, TOO_LARGE,
                 LIMIT, INTERNAL, UNAVAILABLE, EXPIRED]
        message: {type: string, description: "For people, one fault a line."}
    Session:
      type: object
      required: [user, admin]
      properties: {user: {type: string}, admin: {type: boolean}, tenant: {type: string}}

    State: {enum: [INSTALLING, ACTIVE, REJECTED, SUSPENDED, WITHDRAWING]}
    Reason:
      enum: [NO_VNF, NO_ROUTE, POLICY, LATENCY, CPU, BANDWIDTH, AMBIGUOUS, NOT_FOUND, PREEMPTED, ENDPOINT, NO_TAG,
             SWITCH, TABLE_FULL, PROTECTION, QUOTA, RESOURCE]
    Stage:
      oneOf:
        - {type: string}
        - type: object
          required: [type]
          properties: {type: {type: string}, processIn: {$ref: "#/components/schemas/Names"}}
    Segments:
      type: array
      items: {type: object, properties: {transitIn: {$ref: "#/components/schemas/Names"}}}
    TypedZones: {type: [array, string, "null"], items: {type: string}, examples: [[de, fr], "DE, fr"]}
    TypedScope:
      description: >
        What a host that is named by name, id or MAC address stands for. `host`, the default: all IP traffic of its MAC
        address. `addresses`: only that of its own IP addresses, as for a router.
      type: [string, "null"]
      examples: [host, addresses]
    Scope: {enum: [host, addresses], description: Absent means `host`.}
    TenantPolicy:
      description: The policy of its tenant, which holds beside its own. A request cannot set it.
      type: object
      properties:
        processIn: {$ref: "#/components/schemas/Names"}
        transitIn: {$ref: "#/components/schemas/Names"}
        avoid: {$ref: "#/components/schemas/Names"}
        failOpen: {type: boolean}
        police: {type: boolean}
    Request:
      description: >
        A chain object. A new chain needs `id` (unless the path has it), `from`, `to`, `functions` and `mbps`. Values
        may be text as people type it. The fields that only answers have are ignored; any other field is an error.
      type: object
      properties:
        id: {type: string}
        tenant: {type: [string, "null"]}
        tenantPolicy: {$ref: "#/components/schemas/TenantPolicy"}
        from: {type: string, description: "A host's name, address or id, or a switch port."}
        to: {type: string}
        functions: {type: [array, string], items: {$ref: "#/components/schemas/Stage"}, examples: ["FW,DPI@de+fr"]}
        mbps: {type: [number, string], examples: [50, 1G]}
        maxLatencyMs: {type: [number, string, "null"], examples: [20, 20ms]}
        weight: {type: [number, string, "null"]}
        processIn: {$ref: "#/components/schemas/TypedZones"}
        transitIn: {$ref: "#/components/schemas/TypedZones"}
        avoid: {$ref: "#/components/schemas/TypedZones"}
        segments: {oneOf: [$ref: "#/components/schemas/Segments", type: "null"]}
        match: {type: [string, object, "null"], examples: ["proto=tcp,dport=443"]}
        symmetric: {type: [boolean, "null"]}
        returnMbps: {type: [number, string, "null"]}
        failOpen: {type: [boolean, "null"]}
        police: {type: [boolean, "null"], description: A meter holds it to its rates.}
        split: {type: [integer, string, "null"], description: On up to how many shares it may be carried; at most 8.}
        protect: {type: [boolean, string, "null"], examples: [true, if-possible]}
        protectIfPossible: {type: [boolean, "null"]}
        fromScope: {$ref: "#/components/schemas/TypedScope"}
        toScope: {$ref: "#/components/schemas/TypedScope"}
    Chain:
      type: object
      required: [id, tenant, from, to, functions, mbps, weight, state]
      properties:
        id: {type: string}
        tenant: {type: string}
        from: {type: string}
        to: {type: string}
        fromHost: {$ref: "#/components/schemas/Endpoint"}
        toHost: {$ref: "#/components/schemas/Endpoint"}
        fromScope: {$ref: "#/components/schemas/Scope"}
        toScope: {$ref: "#/components/schemas/Scope"}
        functions: {type: array, items: {$ref: "#/components/schemas/Stage"}}
        mbps: {type: number}
        maxLatencyMs: {type: number}
        weight: {type: number}
        processIn: {$ref: "#/components/schemas/Names"}
        transitIn: {$ref: "#/components/schemas/Names"}
        avoid: {$ref: "#/components/schemas/Names"}
        segments: {$ref: "#/components/schemas/Segments"}
        match: {type: string}
        symmetric: {type: boolean}
        returnMbps: {type: number}
        failOpen: {type: boolean}
        police: {type: boolean}
        split: {type: integer}
        protect: {type: boolean}
        protectIfPossible: {type: boolean}
        tenantPolicy: {$ref: "#/components/schemas/TenantPolicy"}
        state: {$ref: "#/components/schemas/State"}
        reason: {$ref: "#/components/schemas/Reason"}
        detail: {type: string}
        notes: {$ref: "#/components/schemas/Names"}
        embedding: {$ref: "#/components/schemas/Embedding"}
        moved: {$ref: "#/components/schemas/Names", description: The chains that this request moved.}
        preempted: {$ref: "#/components/schemas/Names"}
        decisionMs: {type: number}
        traffic: {$ref: "#/components/schemas/Traffic"}
        dropped: {$ref: "#/components/schemas/Count", description: "What its fences have dropped, also while it waits."}
        history: {type: array, description: Oldest first., items: {$ref: "#/components/schemas/Change"}}
    Endpoint:
      type: object
      required: [name]
      properties: {name: {type: string}, addresses: {$ref: "#/components/schemas/Names"}}
    Chains:
      type: object
      required: [chains]
      properties:
        chains: {type: array, items: {$ref: "#/components/schemas/Chain"}}
        total: {type: integer, description: How many chains are selected on all pages.}
        nextCursor: {type: string, description: Absent on the last page.}
    Updates:
      description: A name occurs once, however often its chain has changed.
      type: object
      required: [changed, removed, cursor, more]
      properties:
        changed: {type: array, description: As they stand now., items: {$ref: "#/components/schemas/Chain"}}
        removed: {$ref: "#/components/schemas/Names", description: Some may never have been told of.}
        cursor: {type: string, description: What to ask with next.}
        more: {type: boolean, description: Whether the limit held changes back.}
    Summary:
      type: object
      required: [states, verdicts, cursor, revision]
      properties:
        states: {type: object, description: The number of chains in each state., additionalProperties: {type: integer}}
        verdicts:
          type: object
          description: The number of chains of each verdict in the last background audit.
          additionalProperties: {type: integer}
        cursor: {type: string, description: Where `changes` stands now.}
        revision: {type: string, description: "While it stays the same, so do the chains, network, VNFs and warnings."}
        loading: {$ref: "#/components/schemas/Progress"}
        removing: {$ref: "#/components/schemas/Progress"}
    Progress:
      description: The chains of all open calls of one kind.
      type: object
      required: [done, total]
      properties: {done: {type: integer}, total: {type: integer}}
    Removal:
      type: object
      required: [removed]
      properties: {removed: {$ref: "#/components/schemas/Names"}}
    Embedding:
      type: object
      required: [hosts, vnfs, segments, links]
      properties:
        hosts: {$ref: "#/components/schemas/Names", description: The switch id of each function.}
        vnfs: {$ref: "#/components/schemas/Names"}
        segments: {type: array, description: Switch ids., items: {$ref: "#/components/schemas/Names"}}
        links: {type: array, description: Link ids., items: {$ref: "#/components/schemas/Names"}}
        path: {$ref: "#/components/schemas/Names", description: Switch names.}
        zones: {$ref: "#/components/schemas/Names"}
        latencyMs: {type: number}
        standby: {$ref: "#/components/schemas/Standby"}
        shares:
          description: Present if it is split, or has a tap off its path. The fields above are the first share's.
          type: array
          items: {$ref: "#/components/schemas/Share"}
        detours: {type: array, description: "In a what-if answer, as a result file has them.", items: {type: object}}
    Share:
      type: object
      required: [mbps, vnfs, path, links, copies]
      properties:
        mbps: {type: number, description: What is booked for its requests.}
        vnfs: {$ref: "#/components/schemas/Names"}
        path: {$ref: "#/components/schemas/Names", description: Switch names.}
        links: {$ref: "#/components/schemas/Names", description: Link ids.}
        copies:
          description: The ways from the path to the taps that lie off it.
          type: array
          items:
            type: object
            required: [vnf, path, links]
            properties:
              vnf: {type: string}
              path: {$ref: "#/components/schemas/Names"}
              links: {$ref: "#/components/schemas/Names"}
    Standby:
      description: Present if the chain asks for protection.
      type: object
      required: [detours, uncovered, zones, latencyMs]
      properties:
        detours:
          type: array
          items:
            type: object
            required: [covers, replies, path, links]
            properties:
              covers: {type: string, description: The name of the link that it leads round.}
              replies: {type: boolean}
              path: {$ref: "#/components/schemas/Names", description: Switch names.}
              links: {$ref: "#/components/schemas/Names", description: Link ids.}
        uncovered: {$ref: "#/components/schemas/Names", description: The names of the links that lack a detour.}
        zones: {$ref: "#/components/schemas/Names"}
        latencyMs: {type: number, description: After the worst single failure.}
    Trace:
      type: object
      required: [id, outcome, probe, path, vnfs, asPlanned, detail]
      properties:
        id: {type: string}
        outcome: {enum: [ARRIVED, DIED, ASTRAY, UNKNOWN]}
        probe: {type: string, description: "Its headers, as a match."}
        path: {$ref: "#/components/schemas/Names", description: The switches that it was at.}
        vnfs: {$ref: "#/components/schemas/Names"}
        asPlanned: {type: boolean}
        detail: {type: string}
    NetworkDrain:
      type: object
      required: [kind, name, draining, dryRun, moved, uncovered, stuck]
      properties:
        kind: {enum: [link, switch, zone]}
        name: {type: string}
        draining: {type: boolean}
        dryRun: {type: boolean}
        moved: {$ref: "#/components/schemas/Names"}
        uncovered: {$ref: "#/components/schemas/Names", description: Those that now lack a standby for some link.}
        stuck: {$ref: "#/components/schemas/Rejections"}
    Count:
      type: object
      required: [packets, bytes]
      properties: {function: {type: string}, vnf: {type: string}, packets: {type: integer}, bytes: {type: integer}}
    Traffic:
      type: object
      required: [ingress, functions, egress, mbps, overBooked]
      properties:
        ingress: {$ref: "#/components/schemas/Count"}
        functions: {type: array, items: {$ref: "#/components/schemas/Count"}}
        egress: {$ref: "#/components/schemas/Count"}
        mbps: {type: number}
        overBooked: {type: boolean}
        policed: {$ref: "#/components/schemas/Count", description: What its meters have dropped.}
        onStandby: {$ref: "#/components/schemas/Names", description: The links whose detours are in use.}
    Change:
      type: object
      required: [time, state, cause]
      properties:
        time: {type: string, format: date-time}
        state: {$ref: "#/components/schemas/State"}
        cause: {type: string}
        vnfs: {$ref: "#/components/schemas/Names"}
        path: {$ref: "#/components/schemas/Names"}
        zones: {$ref: "#/components/schemas/Names"}
    Rejections:
      type: array
      items:
        type: object
        required: [id, reason, detail]
        properties: {id: {type: string}, reason: {$ref: "#/components/schemas/Reason"}, detail: {type: string}}
    Optimization:
      type: object
      required: [dryRun, moved, admitted, preempted, waiting, costBefore, costAfter, seconds]
      properties:
        dryRun: {type: boolean}
        moved: {$ref: "#/components/schemas/Names"}
        admitted: {$ref: "#/components/schemas/Names"}
        preempted: {$ref: "#/components/schemas/Names"}
        waiting: {$ref: "#/components/schemas/Names"}
        costBefore: {type: number}
        costAfter: {type: number}
        seconds: {type: number}

    Network:
      type: object
      required: [functions, groups, nodes, links, hosts, warnings]
      properties:
        leader: {type: string, description: The controller node that decides.}
        functions:
          type: object
          additionalProperties:
            type: object
            properties:
              cpuPerMbps: {type: number}
              delayMs: {type: number}
              resources:
                type: object
                additionalProperties: {type: object, properties: {perMbps: {type: number}, perChain: {type: number}}}
        groups: {type: object, additionalProperties: {$ref: "#/components/schemas/Names"}}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        hosts: {type: array, items: {$ref: "#/components/schemas/Host"}}
        drains:
          type: array
          items: {type: object, required: [kind, name], properties: {kind: {type: string}, name: {type: string}}}
        warnings: {$ref: "#/components/schemas/Names"}
    Node:
      type: object
      required: [id, name, zones]
      properties:
        id: {type: string}
        name: {type: string}
        zones: {$ref: "#/components/schemas/Names"}
        latitude: {type: number}
        longitude: {type: number}
        maxRules: {type: integer, description: "How many of the app's rules its table holds, if it states that."}
        rules: {type: integer, description: How many of those are taken.}
        draining: {type: boolean}
    Link:
      type: object
      required: [id, a, b, mbps, delayMs, zones, usedMbps]
      properties:
        id: {type: string}
        a: {type: string}
        b: {type: string}
        mbps: {type: number}
        delayMs: {type: number}
        zones: {$ref: "#/components/schemas/Names"}
        usedMbps: {type: array, description: "Booked from a to b, and back.", items: {type: number}}
        standbyMbps: {type: array, description: The part of that which is kept for detours., items: {type: number}}
        measuredDelayMs: {type: number, description: "By the probes. It changes without the summary's revision."}
        risks: {$ref: "#/components/schemas/Names"}
        draining: {type: boolean}
    Host:
      type: object
      required: [name, node, port, addresses]
      properties:
        name: {type: string}
        node: {type: string}
        port: {type: integer}
        addresses: {$ref: "#/components/schemas/Names"}
    Elements:
      type: object
      required: [nodes, links, vnfs]
      properties:
        nodes: {$ref: "#/components/schemas/Names"}
        links: {$ref: "#/components/schemas/Names"}
        vnfs: {$ref: "#/components/schemas/Names"}
    Zones:
      type: object
      required: [zones, warnings]
      properties:
        zones:
          type: array
          items:
            type: object
            required: [name, switches, vnfs, links, cpu, usedCpu, chains]
            properties:
              name: {type: string}
              members: {$ref: "#/components/schemas/Names"}
              switches: {$ref: "#/components/schemas/Names"}
              vnfs: {$ref: "#/components/schemas/Names"}
              links: {type: integer}
              cpu: {type: number}
              usedCpu: {type: number}
              chains: {type: integer}
        warnings: {$ref: "#/components/schemas/Names"}
    Vnfs:
      type: object
      required: [vnfs, warnings]
      properties:
        vnfs: {type: array, items: {$ref: "#/components/schemas/Vnf"}}
        warnings: {$ref: "#/components/schemas/Names"}
    Vnf:
      description: An INVALID one has only the required fields.
      type: object
      required: [name, status, declared]
      properties:
        name: {type: string}
        status: {enum: [UP, DRAINING, DOWN, UNHEALTHY, INVALID]}
        declared: {type: boolean}
        function: {type: string}
        node: {type: string}
        switch: {type: string}
        port: {type: integer}
        returnPort: {type: integer}
        zones: {$ref: "#/components/schemas/Names"}
        mode: {enum: [transparent, routed, tap]}
        nat: {type: string}
        cpu: {type: number}
        usedCpu: {type: number}
        sharedCpu: {type: boolean, description: Whether its CPU is its switch's pool.}
        resources:
          type: object
          additionalProperties:
            type: object
            required: [amount, used, shared]
            properties: {amount: {type: number}, used: {type: number}, shared: {type: boolean}}
        portMbps: {type: number}
        usedMbps: {type: number}
        chains: {$ref: "#/components/schemas/Names"}
    VnfDeclaration:
      type: object
      required: [name, port, function]
      properties:
        name: {type: string}
        port: {type: string, description: "SWITCH/PORT, by the switch's name or id."}
        function: {type: string}
        cpu: {type: [number, string]}
        zone: {type: string}
        mode: {enum: [transparent, routed, tap]}
        returnPort: {type: [integer, string]}
        nat: {type: string}
        mac: {type: string, description: Needed if it is routed.}
        portMbps: {type: [number, string]}
        resources: {type: [string, object], examples: ["memory=4096,sessions=100000"]}
        probe: {enum: [auto, strict, "off"]}
    Drain:
      type: object
      required: [vnf, draining, moved, stuck]
      properties:
        vnf: {type: string}
        draining: {type: boolean}
        moved: {$ref: "#/components/schemas/Names"}
        stuck: {$ref: "#/components/schemas/Rejections"}

    Explanation:
      type: object
      required: [id, admitted, lines, suggestions]
      properties:
        id: {type: string}
        admitted: {type: boolean}
        reason: {$ref: "#/components/schemas/Reason"}
        detail: {type: string}
        lines: {$ref: "#/components/schemas/Names"}
        complete: {type: boolean, description: False if time ran out before every change was tried.}
        suggestions: {type: array, items: {$ref: "#/components/schemas/Suggestion"}}
    Suggestion:
      description: A change to the chain (`chain`, a body for PATCH) or to the network (amounts are new totals).
      type: object
      required: [kind, text]
      properties:
        kind: {enum: [latency, rate, zone, retry, cpu, bandwidth, port, undrain, protection, tenant, resource]}
        text: {type: string}
        chain: {$ref: "#/components/schemas/Request"}
        zone: {type: string}
        vnf: {type: string}
        node: {type: string}
        pool: {type: boolean}
        link: {type: string}
        a: {type: string}
        b: {type: string}
        cpu: {type: number}
        mbps: {type: number}
        portMbps: {type: number}
        resource: {type: string}
        amount: {type: number, description: Of that resource.}
        add: {type: number}
        moves: {type: integer, description: How many other chains would move.}
        admits: {$ref: "#/components/schemas/Names"}
        weight: {type: number}
    Question:
      description: Either `lose` or `ask`. Elements go by id or name, a link also as `A-B`.
      type: object
      properties:
        lose:
          type: object
          properties:
            links: {$ref: "#/components/schemas/Names"}
            nodes: {$ref: "#/components/schemas/Names"}
            vnfs: {$ref: "#/components/schemas/Names"}
            zones: {$ref: "#/components/schemas/Names"}
        ask: {enum: [single-failures, sovereignty, capacity]}
    Answer:
      description: Beside `lines`, the fields that belong to its question.
      type: object
      required: [question, lines]
      properties:
        question: {enum: [lose, single-failures, sovereignty, capacity]}
        lines: {$ref: "#/components/schemas/Names"}
        complete: {type: boolean, description: False if time ran out.}
        lost: {$ref: "#/components/schemas/Elements"}
        moved:
          type: array
          items:
            type: object
            required: [id, cause, keepsVnfs, latencyMsBefore, latencyMs, embedding]
            properties:
              id: {type: string}
              cause: {type: string}
              keepsVnfs: {type: boolean}
              latencyMsBefore: {type: number}
              latencyMs: {type: number}
              embedding: {$ref: "#/components/schemas/Embedding"}
        suspended: {$ref: "#/components/schemas/Rejections"}
        unaffected: {type: integer}
        failures:
          type: array
          items:
            type: object
            required: [kind, id, name, chains]
            properties:
              kind: {enum: [link, node, vnf]}
              id: {type: string}
              name: {type: string}
              chains: {$ref: "#/components/schemas/Names"}
        exposed: {type: integer}
        chains: {type: integer}
        with: {$ref: "#/components/schemas/PlanSummary"}
        without: {$ref: "#/components/schemas/PlanSummary"}
        gained: {$ref: "#/components/schemas/Names"}
        waiting: {type: integer}
        upgrades: {type: array, items: {$ref: "#/components/schemas/Suggestion"}}
    PlanSummary:
      type: object
      required: [admitted, weight, cost, optimal]
      properties:
        admitted: {type: integer}
        weight: {type: number}
        cost: {type: number}
        meanLatencyMs: {type: number}
        optimal: {type: boolean}

    Verdict: {enum: [VIOLATION, UNKNOWN, OPEN, BLOCKED, COMPLIANT]}
    Checkup:
      type: object
      required: [healthy, needs]
      properties:
        healthy: {type: boolean, description: Whether there is nothing but advice.}
        memory:
          type: object
          description: What ONOS and the stored chains are reckoned to need of the heap.
          required: [chains, rules, usedBytes, limitBytes, heapBytes]
          properties:
            chains: {type: integer}
            rules: {type: integer}
            usedBytes: {type: integer}
            limitBytes: {type: integer, description: A request that would take usedBytes beyond this is refused.}
            heapBytes: {type: integer}
        needs:
          type: array
          description: Problems come before advice.
          items:
            type: object
            required: [kind, severity, subject, detail, remedy]
            properties:
              kind:
                description: Later releases may add kinds.
                enum: [ONOS_SETTING, OPENFLOW_APP, SWITCH_CONNECTION, OPENFLOW_VERSION, READABLE_TABLE, SWITCH_FEATURE,
                       RULES_IN_PLACE, RULE_PRIORITY, SWITCH_ZONES, LINK_ZONES, SOLVER, MEMORY, TABLE_SIZE, LOG,
                       TENANT_LOGIN]
              severity: {enum: [PROBLEM, ADVICE]}
              subject: {type: string, description: "The setting, switch, link or part of the controller."}
              detail: {type: string}
              remedy: {type: string}
    Audit:
      type: object
      required: [time, summary, chains, leftovers]
      properties:
        time: {type: string, format: date-time}
        tenant: {type: string}
        summary: {type: object, description: The number of chains of each verdict., additionalProperties: {type: integer}}
        chains: {type: array, items: {$ref: "#/components/schemas/AuditedChain"}}
        leftovers:
          description: This app's rules that no chain or VNF wants. Empty in the audit of one tenant.
          type: array
          items:
            type: object
            required: [switch, node, priority, text]
            properties: {switch: {type: string}, node: {type: string}, priority: {type: integer}, text: {type: string}}
    AuditedChain:
      type: object
      required: [id, tenant, state, verdict, request, switches, vnfs, zones, findings, history]
      properties:
        id: {type: string}
        tenant: {type: string}
        state: {$ref: "#/components/schemas/State"}
        verdict: {$ref: "#/components/schemas/Verdict"}
        request: {$ref: "#/components/schemas/Request"}
        switches: {$ref: "#/components/schemas/Names", description: What its traffic really reaches.}
        vnfs: {$ref: "#/components/schemas/Names"}
        zones: {$ref: "#/components/schemas/Names"}
        findings:
          description: Each has the verdict that the chain would have if it were the only one.
          type: array
          items:
            type: object
            required: [kind, verdict, text]
            properties: {kind: {type: string}, verdict: {$ref: "#/components/schemas/Verdict"}, text: {type: string}}
        history: {type: array, items: {$ref: "#/components/schemas/Change"}}

    TenantRequest:
      description: A tenant object. Values may be text as people type it.
      type: object
      properties:
        name: {type: string}
        processIn: {$ref: "#/components/schemas/TypedZones"}
        transitIn: {$ref: "#/components/schemas/TypedZones"}
        avoid: {$ref: "#/components/schemas/TypedZones"}
        failOpen: {type: [boolean, "null"], description: Whether its chains may fail open; at first they may not.}
        police: {type: [boolean, "null"], description: A meter holds each of its chains to its rates.}
        maxMbps: {type: [number, string, "null"], description: Replies count too.}
        maxCpu: {type: [number, string, "null"]}
        maxChains: {type: [integer, string, "null"], description: How many may be admitted.}
        endpoints:
          description: The hosts and switch ports between which its own logins may request chains.
          type: [array, string, "null"]
          items: {type: string}
    Tenant:
      type: object
      required: [name, failOpen, endpoints]
      properties:
        name: {type: string}
        processIn: {$ref: "#/components/schemas/Names"}
        transitIn: {$ref: "#/components/schemas/Names"}
        avoid: {$ref: "#/components/schemas/Names"}
        failOpen: {type: boolean}
        police: {type: boolean}
        maxMbps: {type: number}
        maxCpu: {type: number}
        maxChains: {type: integer}
        endpoints: {$ref: "#/components/schemas/Names"}
        chains: {type: integer}
        admitted: {type: integer}
        usedMbps: {type: number}
        usedCpu: {type: number}
    Tenants:
      type: object
      required: [tenants]
      properties: {tenants: {type: array, items: {$ref: "#/components/schemas/Tenant"}}}
    TenantResult:
      type: object
      required: [tenant, dryRun, moved, suspended, admitted]
      properties:
        tenant: {$ref: "#/components/schemas/Tenant"}
        dryRun: {type: boolean}
        moved: {$ref: "#/components/schemas/Names"}
        suspended: {$ref: "#/components/schemas/Rejections"}
        admitted: {$ref: "#/components/schemas/Names"}

    LogPage:
      type: object
      required: [entries, notes]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/LogEntry"}}
        nextCursor: {type: string, description: That of the entries before these.}
        notes: {$ref: "#/components/schemas/Names", description: What the log lacks of the time that was asked about.}
    LogEntry:
      description: Later releases may add kinds. A tenant gets neither `seq` nor `detail`.
      type: object
      required: [time, kind]
      properties:
        seq: {type: integer}
        time: {type: string, format: date-time}
        kind: {enum: [request, refusal, chain, gone, tenant, zones, verdict, blind, period]}
        tenant: {type: string}
        chain: {type: string}
        chains: {$ref: "#/components/schemas/Names"}
        by:
          type: object
          required: [kind, name]
          properties: {kind: {enum: [REST, SHELL, APP]}, name: {type: string}, tenant: {type: string}}
        call: {type: string}
        request: {type: object}
        state: {$ref: "#/components/schemas/State"}
        reason: {$ref: "#/components/schemas/Reason"}
        verdict: {$ref: "#/components/schemas/Verdict"}
        cause: {type: string}
        detail: {type: string}
        path: {$ref: "#/components/schemas/Names"}
        vnfs: {$ref: "#/components/schemas/Names"}
        zones: {$ref: "#/components/schemas/Names"}
        otherSwitches: {$ref: "#/components/schemas/Names", description: Of its further shares and its copies.}
        standbyZones: {$ref: "#/components/schemas/Names"}
        definition: {$ref: "#/components/schemas/Tenant"}
        zonesOf: {$ref: "#/components/schemas/NamesByName"}
        from: {type: string, format: date-time}
        until: {type: string, format: date-time}
    NamesByName: {type: object, additionalProperties: {$ref: "#/components/schemas/Names"}}
    PeriodReport:
      type: object
      required: [tenant, since, until, zones, standbyZones, outages, violations, blindSpots, notes]
      properties:
        tenant: {type: string}
        since: {type: string, format: date-time}
        until: {type: string, format: date-time}
        zones: {$ref: "#/components/schemas/NamesByName", description: "By zone, the chains that used it."}
        standbyZones: {$ref: "#/components/schemas/NamesByName"}
        outages: {$ref: "#/components/schemas/Spans"}
        violations: {$ref: "#/components/schemas/Spans"}
        blindSpots: {$ref: "#/components/schemas/Spans"}
        notes: {$ref: "#/components/schemas/Names"}
    Spans:
      type: array
      items:
        type: object
        required: [from, cause]
        properties:
          chain: {type: string}
          from: {type: string, format: date-time}
          until: {type: string, format: date-time}
          cause: {type: string}
