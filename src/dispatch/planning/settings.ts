// What a vehicle's routes owe to the settings of its autopilot.
import { GOOD_WAYPOINT_RADIUS_M, isWide } from '../../mission/settings/checklist';
import type { Member } from '../member';

/** For a PX4 whose own is too wide. ArduCopter takes none from a mission. */
export function waypointRadiusFor({ telemetry: { setup }, world }: Member): number | undefined {
  const { settings, limits } = setup;
  const isTooWide = isWide(limits, world.settings.visitRadius, world.airspace?.clearance);
  return settings?.autopilot === 'px4' && isTooWide ? GOOD_WAYPOINT_RADIUS_M : undefined;
}

/** Call when its limits may have changed. Says whether that bears on its routes. */
export function takeUpLimits(member: Member): boolean {
  const { settings, limits } = member.telemetry.setup;
  const isWideArduCopter =
    settings?.autopilot === 'ardupilot' && isWide(limits, member.world.settings.visitRadius);
  member.cutsCorners ||= isWideArduCopter;
  const facts = new Set(
    member.preflight.findings().flatMap(({ limitsRoutes, detail }) => (limitsRoutes ? detail : [])),
  );
  const news = [...facts].filter((fact) => !member.plannedBy.has(fact));
  if (news.length === 0 && facts.size === member.plannedBy.size) return false;
  member.plannedBy = facts;
  // The route that it turned down was made without them.
  if (member.onboard.lost?.cause === 'rejected' && !member.telemetry.airborne)
    member.onboard.lost = undefined;
  for (const fact of news) member.say('info', `is planned by its settings: ${fact}`);
  member.sending.spoil("for its autopilot's settings");
  return true;
}
