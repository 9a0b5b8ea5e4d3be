/** How values are written for people. */
import type {Chain, Stage, Vnf} from "./api";

const digits = new Intl.NumberFormat("en", {maximumFractionDigits: 2});

export const number = (value: number) => digits.format(value);
export const rate = (mbps: number) => mbps >= 1000 ? `${number(mbps / 1000)} Gbps` : `${number(mbps)} Mbps`;
export const millis = (ms: number) => `${number(ms)} ms`;
export const count = (n: number, one: string, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;
export const sum = (counts: Record<string, number>) => Object.values(counts).reduce((all, n) => all + n, 0);
export const time = (iso: string) => new Date(iso).toLocaleString([], {dateStyle: "medium", timeStyle: "medium"});

export const stageFunction = (stage: Stage) => typeof stage === "string" ? stage : stage.type;

/** As it is typed: `DPI@de+fr`. */
export function stageText(stage: Stage): string {
  return typeof stage === "string" || !stage.processIn ? stageFunction(stage)
    : `${stage.type}@${stage.processIn.join("+")}`;
}

export function zoneRules(of: Pick<Chain, "processIn" | "transitIn" | "avoid">): string[] {
  const rules = {"process in": of.processIn, "transit in": of.transitIn, "avoid": of.avoid};
  return Object.entries(rules).flatMap(([rule, zones]) => zones ? `${rule} ${zones.join(", ")}` : []);
}

export function policy(chain: Chain): string[] {
  return [
    ...zoneRules(chain),
    ...zoneRules(chain.tenantPolicy ?? {}).map(rule => `${rule} (tenant)`),
    ...(chain.segments ?? [])
      .flatMap(({transitIn}, i) => transitIn ? `segment ${i + 1} in ${transitIn.join(", ")}` : []),
  ];
}

export const share = (used = 0, capacity = 0) => capacity > 0 ? Math.min(1, used / capacity) : 0;
export const vnfShare = (vnf: Vnf) => share(vnf.usedCpu, vnf.cpu);

/** The class that colours a load, as the map's legend has it. */
export function loadClass(used: number): string {
  return used === 0 ? "idle" : used < 0.6 ? "light" : used < 0.9 ? "busy" : "full";
}
