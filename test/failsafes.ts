/** All that the first-flight guide has a user change on each autopilot. */
export const FAILSAFES = {
  px4: { COM_LOW_BAT_ACT: 3, NAV_DLL_ACT: 2 },
  ardupilot: { BATT_FS_LOW_ACT: 2, FS_GCS_ENABLE: 1 },
};
