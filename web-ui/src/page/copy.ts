/** The page's copy of the controller's chains, which only changes keep up to date. */
import {api, ApiError, type Chain} from "./api";

export class ChainCopy {
  private readonly chains = new Map<string, Chain>();
  private cursor?: string;
  private sorted?: Chain[];

  /** The chains by name, as the same array while none changes. Between its calls, it tells how many it has. */
  async catchUp(reading: (read: number) => void): Promise<Chain[]> {
    while (await this.fetch()) {
      reading(this.chains.size);
    }
    return this.sorted ??= [...this.chains.values()].sort((a, b) => a.id < b.id ? -1 : 1);
  }

  /** Whether there is more to fetch. */
  private async fetch(): Promise<boolean> {
    try {
      const {changed, removed, cursor, more} = await api.changes(this.cursor);
      changed.forEach(chain => this.chains.set(chain.id, chain));
      removed.forEach(id => this.chains.delete(id));
      this.cursor = cursor;
      this.sorted = changed.length + removed.length > 0 ? undefined : this.sorted;
      return more;
    } catch (error) {
      if (!(error instanceof ApiError && error.code === "EXPIRED")) {
        throw error;
      }
      this.chains.clear();
      this.cursor = this.sorted = undefined;
      return true;
    }
  }
}
