/** The least-squares line through the points that it is given. */
export class LineFit {
  count = 0;
  private readonly sums = { x: 0, y: 0, xx: 0, xy: 0 };

  /** Its height where x is 0. */
  get intercept(): number {
    const { x, y, xx, xy } = this.sums;
    return (y * xx - x * xy) / (this.count * xx - x * x);
  }

  add(x: number, y: number): void {
    const { sums } = this;
    this.count++;
    sums.x += x;
    sums.y += y;
    sums.xx += x * x;
    sums.xy += x * y;
  }
}
