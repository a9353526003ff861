// The targets that a plan leaves, as a file of targets for the next one.
import type { Mission, Plan } from '../../mission/model';
import { leftOver } from './features';
import { geojson } from './geojson';

export const REMAINING = 'remaining.geojson';

/** The headings of times name their unit, so that no number is taken for a time of day or a date. */
export function remainingTargets(mission: Mission, plan: Plan): string {
  return geojson(
    leftOver(mission, plan).map(
      ({
        id,
        title,
        latitude,
        longitude,
        reward,
        dwell,
        notBefore,
        deadline,
        required,
        needs,
      }) => ({
        geometry: { type: 'Point', coordinates: [longitude, latitude] },
        properties: {
          id,
          title,
          reward,
          dwell,
          not_before_s: notBefore,
          deadline_s: deadline,
          required,
          needs,
        },
      }),
    ),
  );
}
