/** To about a millimetre, which hides the noise of projections. */
export function roundDegrees(degrees: number): number {
  return Number(degrees.toFixed(8));
}
