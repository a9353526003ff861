/** Bounds on input, well above real use. Past one, the refusal is quick and says which. */
export const LIMITS = {
  /** In a file, or open at once in the node. */
  targets: 100_000,
  /** Over a whole mission in the node, visited and withdrawn ones included. */
  targetIds: 400_000,
  idLength: 256,
  vehicles: 256,
  /** For one vehicle, the one in it included. */
  packs: 200,
  /** That one flight log tells of. */
  packsInLog: 20,
  /** The words of one vehicle's capabilities, or of one target's needs. */
  capabilities: 32,
  /** In one file. */
  zones: 100_000,
  zoneCorners: 100_000,
  /** Of the zones that apply. */
  fenceCorners: 5000,
  terrainFiles: 256,
  /** The least distance between the posts of a terrain file. */
  terrainSpacingM: 0.02,
  /** After unpacking. */
  fileBytes: 64 * 2 ** 20,
  nesting: 64,
  yamlAliases: 1000,
} as const;
