// How PX4 says that it will not fly a mission that it has accepted.

/** It sends words only on a link that has a ground station. */
const WORDS = /^(Mission rejected|Geofence violation for waypoint|No valid mission available)/;

/** On any link it sends events, which MAVROS passes on as hashes of these names. */
const EVENTS = {
  navigator_mis_no_home_rel_alt: 'PX4 has no home position',
  navigator_mis_unsup_cmd: 'PX4 does not know one of its commands',
  navigator_mis_takeoff_too_low: 'PX4 finds the take-off too low',
  navigator_mis_takeoff_missing: 'MIS_TKO_LAND_REQ requires a take-off',
  navigator_mis_takeoff_or_land_missing: 'MIS_TKO_LAND_REQ requires a take-off',
  navigator_mis_add_to_or_rm_land: 'MIS_TKO_LAND_REQ requires a take-off',
  navigator_mis_geofence_violation: "a waypoint breaks PX4's own fence",
  mission_not_valid_loiter: 'PX4 finds it invalid, and holds',
  mission_not_valid_refuse: 'PX4 finds it invalid, and will not take off',
};

/** The low 24 bits of FNV-1a. */
function idOf(name: string): number {
  const hash = Buffer.from(name).reduce(
    (sum, byte) => Math.imul(sum ^ byte, 0x1000193),
    0x811c9dc5,
  );
  return hash & 0xffffff;
}

const CAUSES = new Map(Object.entries(EVENTS).map(([name, cause]) => [idOf(name), cause]));

export function rejectionInText(text: string): string | undefined {
  return WORDS.test(text) ? text.trim() : undefined;
}

export function rejectionInEvent(id: number): string | undefined {
  return CAUSES.get(id);
}
