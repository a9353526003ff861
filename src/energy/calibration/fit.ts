import { type Airframe, airframeFrom } from '../airframe';
import type { Stretch } from './flight';
import type { Phase } from './phases';
import { deviation, mean, median, sumOf } from './statistics';

/** A phase with less time than this keeps its default figures. */
const LEAST_PHASE_S = 3;
/** In m/s. With airspeeds that vary less, drag cannot be told from lift. */
const LEAST_AIRSPEED_DEVIATION = 1;
/** In m/s², the change of speed that divides holding a speed from changing it. */
const STEADY = 0.5;

/** The figures that logs can give. One that they do not show is left out. */
export type Figures = Pick<Airframe, 'cruiseSpeed' | 'cruisePower'> &
  Partial<Omit<Airframe, 'capacityWh' | 'maxAirspeed' | 'handling' | 'shown'>>;

function secondsOf(stretches: Stretch[]): number {
  return sumOf(stretches, ({ seconds }) => seconds);
}

/** The mean of something that accumulates, for each second. */
function rateOf(stretches: Stretch[], amount: (stretch: Stretch) => number): number | undefined {
  const seconds = secondsOf(stretches);
  return seconds < LEAST_PHASE_S ? undefined : sumOf(stretches, amount) / seconds;
}

function wattsOf(stretches: Stretch[]): number | undefined {
  return rateOf(stretches, ({ joules }) => joules);
}

function verticalSpeedOf(stretches: Stretch[]): number | undefined {
  return rateOf(stretches, ({ climbRate, seconds }) => Math.abs(climbRate) * seconds);
}

/** Each stretch of cruise, with how fast its speed changed since the stretch before. */
function speedChanges(stretches: Stretch[]): { speed: number; change: number }[] {
  return stretches.flatMap(({ phase, groundSpeed: speed, seconds }, index) => {
    const change = Math.abs(speed - (stretches[index - 1]?.groundSpeed ?? speed)) / seconds;
    return phase === 'cruise' ? { speed, change } : [];
  });
}

/** By least squares of power on airspeed squared. */
function dragShareOf(cruise: Stretch[], cruiseSpeed: number): number | undefined {
  if (!(deviation(cruise.map(({ airspeed }) => airspeed)) >= LEAST_AIRSPEED_DEVIATION)) return;
  const points = cruise.map(({ airspeed, joules, seconds }) => ({
    x: (airspeed / cruiseSpeed) ** 2,
    y: joules / seconds,
  }));
  const [meanX, meanY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
  const slope =
    sumOf(points, ({ x, y }) => (x - meanX) * (y - meanY)) /
    sumOf(points, ({ x }) => (x - meanX) ** 2);
  const drag = Math.max(0, slope);
  return drag / (drag + Math.max(0, meanY - drag * meanX));
}

function wattsIn({ phase, airspeed }: Omit<Stretch, 'joules'>, airframe: Airframe): number {
  const { cruisePower, cruiseSpeed, dragShare } = airframe;
  const watts: Record<Phase, number> = {
    ground: 0,
    climb: airframe.climbPower,
    descent: airframe.descentPower,
    hover: airframe.hoverPower,
    cruise: cruisePower * (1 - dragShare + dragShare * (airspeed / cruiseSpeed) ** 2),
  };
  return watts[phase];
}

/** What the planner's model says that this motion costs. It never sees what was measured. */
export function predictedWh(stretches: Omit<Stretch, 'joules'>[], figures: Figures): number {
  const airframe = airframeFrom({ ...figures, capacityWh: Infinity });
  return sumOf(stretches, (stretch) => wattsIn(stretch, airframe) * stretch.seconds) / 3600;
}

/** Undefined without level flight. `speed` is the cruise speed to state the figures for. */
export function fit(stretches: Stretch[], speed?: number): Figures | undefined {
  const during = (phase: Phase): Stretch[] => stretches.filter((one) => one.phase === phase);
  const [cruise, climb, descent] = [during('cruise'), during('climb'), during('descent')];
  if (secondsOf(cruise) < LEAST_PHASE_S) return undefined;
  const changes = speedChanges(stretches);
  const steady = changes.filter(({ change }) => change < STEADY);
  const speeding = changes.filter(({ change }) => change >= STEADY).map(({ change }) => change);
  const cruiseSpeed = speed ?? median((steady.length ? steady : changes).map((one) => one.speed));
  const dragShare = dragShareOf(cruise, cruiseSpeed);
  const whForEachWatt = predictedWh(cruise, { cruiseSpeed, dragShare, cruisePower: 1 });
  return {
    cruiseSpeed,
    cruisePower: sumOf(cruise, ({ joules }) => joules) / 3600 / whForEachWatt,
    dragShare,
    hoverPower: wattsOf(during('hover')),
    climbPower: wattsOf(climb),
    climbSpeed: verticalSpeedOf(climb),
    descentPower: wattsOf(descent),
    descentSpeed: verticalSpeedOf(descent),
    acceleration: speeding.length >= LEAST_PHASE_S ? median(speeding) : undefined,
  };
}
