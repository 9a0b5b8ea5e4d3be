/** The REST client. Its types are generated from the OpenAPI description. */
import type {components} from "../../target/openapi";

type Schemas = components["schemas"];
export type Answer = Schemas["Answer"];
export type Audit = Schemas["Audit"];
export type Chain = Schemas["Chain"];
export type Checkup = Schemas["Checkup"];
export type Elements = Schemas["Elements"];
export type Embedding = Schemas["Embedding"];
export type Explanation = Schemas["Explanation"];
export type Link = Schemas["Link"];
export type LogEntry = Schemas["LogEntry"];
export type LogPage = Schemas["LogPage"];
export type Network = Schemas["Network"];
export type Question = Schemas["Question"];
export type Request = Schemas["Request"];
export type Session = Schemas["Session"];
export type Stage = Schemas["Stage"];
export type Suggestion = Schemas["Suggestion"];
export type Summary = Schemas["Summary"];
export type Switch = Schemas["Node"];
export type Tenant = Schemas["Tenant"];
export type TenantResult = Schemas["TenantResult"];
export type Vnf = Schemas["Vnf"];

const TIMEOUT_MS = 120_000;
const POLL_TIMEOUT_MS = 15_000;

export class ApiError extends Error {
  constructor(message: string, readonly code?: Schemas["Error"]["error"]) {
    super(message);
  }
}

/** A file of the page or a route. Relative URLs would inherit a login typed into the address, which fetch refuses. */
export function address(path: string): string {
  return new URL(path, location.origin + location.pathname).href;
}

async function call<T>(method: string, route: string, body?: object, timeoutMs = TIMEOUT_MS): Promise<T> {
  const response = await fetch(address(`v1/${route}`), {
    method, body: JSON.stringify(body), signal: AbortSignal.timeout(timeoutMs),
    headers: body ? {"Content-Type": "application/json"} : {},
  }).catch(() => {
    throw new ApiError("The controller does not answer.");
  });
  if (response.ok) {
    return (response.status === 204 ? undefined : await response.json()) as T;
  }
  const error = await response.json().catch(() => undefined) as Schemas["Error"] | undefined;
  throw new ApiError(error?.message ?? `The app does not answer (HTTP ${response.status}).`, error?.error);
}

const poll = <T>(route: string) => call<T>("GET", route, undefined, POLL_TIMEOUT_MS);
const chainRoute = (id: string) => `chains/${encodeURIComponent(id)}`;
const tenantRoute = (name: string) => `tenants/${encodeURIComponent(name)}`;

/** A route with those of the parameters that have a value. */
export function withQuery(route: string, parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).flatMap(([name, value]) => value ? [[name, value]] : []);
  return `${route}?${new URLSearchParams(given).toString()}`;
}

export interface Options {
  dryRun: boolean;
  preempt: boolean;
}

const query = ({dryRun, preempt}: Options) => `?dryRun=${dryRun}&preempt=${preempt}`;

export const api = {
  session: () => poll<Session>("session"),
  network: () => poll<Network>("network"),
  vnfs: () => poll<Schemas["Vnfs"]>("vnfs?brief"),
  summary: () => poll<Summary>("summary"),
  changes: (cursor?: string) =>
    poll<Schemas["Updates"]>(cursor === undefined ? "changes" : `changes?cursor=${encodeURIComponent(cursor)}`),
  chain: (id: string) => poll<Chain>(chainRoute(id)),
  add: (request: Request, options: Options) => call<Chain>("POST", `chains${query(options)}`, request),
  put: (id: string, request: Request, options: Options) => call<Chain>("PUT", chainRoute(id) + query(options), request),
  update: (id: string, changes: Request) => call<Chain>("PATCH", chainRoute(id), changes),
  remove: (id: string) => call<void>("DELETE", chainRoute(id)),
  explainChain: (id: string) => call<Explanation>("GET", `${chainRoute(id)}/explanation`),
  explain: (request: Request) => call<Explanation>("POST", "explanation", request),
  forbidden: (request: Request) => call<Elements>("POST", "forbidden", request),
  whatIf: (question: Question) => call<Answer>("POST", "whatif", question),
  drain: (vnf: string, draining: boolean) =>
    call<Schemas["Drain"]>(draining ? "PUT" : "DELETE", `vnfs/${encodeURIComponent(vnf)}/drain`),
  drainNetwork: (kind: string, name: string, draining: boolean, dryRun = false) => call<Schemas["NetworkDrain"]>(
    draining ? "PUT" : "DELETE", `drains/${kind}/${encodeURIComponent(name)}?dryRun=${dryRun}`),
  trace: (id: string) => call<Schemas["Trace"]>("POST", `${chainRoute(id)}/trace`),
  audit: () => call<Audit>("GET", "audit"),
  doctor: () => call<Checkup>("GET", "doctor"),
  tenants: () => poll<Schemas["Tenants"]>("tenants"),
  putTenant: (name: string, tenant: Schemas["TenantRequest"], dryRun: boolean) =>
    call<TenantResult>("PUT", `${tenantRoute(name)}?dryRun=${dryRun}`, tenant),
  removeTenant: (name: string) => call<void>("DELETE", tenantRoute(name)),
  log: (parameters: Record<string, string | undefined>) => call<LogPage>("GET", withQuery("log", parameters)),
};
