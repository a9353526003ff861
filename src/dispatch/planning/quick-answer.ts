// A new target gets a short solve from the plan in force at once, and a full one after that.

/** The steps are about what two cores do in that time. */
export const QUICK = { seconds: 0.03, iterations: 15_000 };
/** With more news than this, the plan in force is a poor start. */
const MOST_NEWS = 32;
/** So many messages in so many seconds are a flood. Those of one instant count as one. */
const FLOOD = { messages: 8, seconds: 3, instantS: 0.02 };

/** Says when a quick solve is called for. In a flood, it would only add routes. */
export class QuickAnswer {
  private readonly heardAt: number[] = [];
  private wanted = false;

  /** Call when a message has brought a target that is new or changed. */
  hearNews(now: number): void {
    const { heardAt } = this;
    if (now - (heardAt.at(-1) ?? -Infinity) >= FLOOD.instantS) heardAt.push(now);
    while (now - heardAt[0] > FLOOD.seconds) heardAt.shift();
    this.wanted = heardAt.length <= FLOOD.messages;
  }

  /** Call when any solve begins. */
  taken(): void {
    this.wanted = false;
  }

  isDueFor(news: number): boolean {
    return this.wanted && news <= MOST_NEWS;
  }
}
