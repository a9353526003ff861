// What DJI's missions add to the placemarks of KML: WPML, and the older form of DJI Pilot.
import { decimal } from '../cells';
import { childrenOf, childText, type Element } from '../xml';

interface Hover {
  /** The index of the last waypoint that it is for. */
  until: number;
  seconds: string[];
}

const MOST_CARRIED = 100;

function hoversOf(placemark: Element): Hover[] {
  return childrenOf(placemark, 'actionGroup').map((group) => ({
    until: decimal(childText(group, 'actionGroupEndIndex') ?? ''),
    seconds: childrenOf(group, 'action')
      .flatMap((action) => childrenOf(action, 'actionActuatorFuncParam'))
      .flatMap((parameters) => childText(parameters, 'hoverTime') ?? []),
  }));
}

function pilotMilliseconds(placemark: Element): string[] {
  return childrenOf(childrenOf(placemark, 'ExtendedData')[0], 'actions')
    .filter(({ text }) => text.trim() === 'Hovering')
    .map(({ attributes }) => attributes.param ?? '');
}

/** Gives the hold at each placemark, in order. A group of actions may be for later ones too. */
export function djiHolds(): (placemark: Element) => string | undefined {
  let carried: Hover[] = [];
  let before = -1;
  return (placemark) => {
    const index = decimal(childText(placemark, 'index') ?? '');
    // The count begins again with each wayline.
    const earlier = index > before ? carried.filter(({ until }) => until >= index) : [];
    const hovers = [...earlier, ...hoversOf(placemark).filter(({ seconds }) => seconds.length > 0)];
    [carried, before] = [hovers.slice(-MOST_CARRIED), index];
    const times = [
      ...hovers.flatMap(({ seconds }) => seconds).map(decimal),
      ...pilotMilliseconds(placemark).map((text) => decimal(text) / 1000),
    ];
    return times.length > 0 ? String(times.reduce((sum, time) => sum + time)) : undefined;
  };
}

export function djiHeight(placemark: Element): string | undefined {
  return childText(placemark, 'executeHeight') ?? childText(placemark, 'height');
}
