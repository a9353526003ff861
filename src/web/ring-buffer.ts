/** Keeps the newest entries of an endless series, for readers that each know how far they got. */
export class RingBuffer<Entry> {
  /** How many were ever added. */
  count = 0;
  private readonly entries: Entry[] = [];

  constructor(private readonly capacity: number) {}

  add(entry: Entry): void {
    this.count++;
    if (this.entries.push(entry) > this.capacity) this.entries.shift();
  }

  since(count: number): Entry[] {
    return this.entries.slice(Math.max(0, this.entries.length - (this.count - count)));
  }
}
