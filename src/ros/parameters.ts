// Every parameter of the node: what it means, what it accepts, and how it is shown to ROS.
import path from 'node:path';
import { z } from 'zod';
import { readMission } from '../formats/mission-file';
import { InputError } from '../input-error';
import { checkSolver } from '../mission/constraints';
import { DEFAULT_TELEMETRY_TIMEOUT, type Mission } from '../mission/model';
import { SOLVER_NAMES, timeLimitOf } from '../planner/solve';
import { DEFAULT_HOST, type PageOptions } from '../web/server';
import { TOKEN } from '../web/token';
import { type Override, overridesFor } from './arguments';
import { type Node, rcl } from './rcl';

/** A launch file passes every argument as text. */
const number = z.union([z.number(), z.string().transform(Number)]);
const TEXTS = [
  'mission',
  'example_mission',
  'state_dir',
  'mission_id',
  'record_dir',
  'web_token',
  'web_tiles_credit',
];

const PARAMETERS = z.object({
  mission: z.string().min(1).describe('the path of a mission file'),
  solver: z
    .enum(SOLVER_NAMES)
    .optional()
    .describe(`one of ${SOLVER_NAMES.join(', ')}`),
  time_limit: number
    .pipe(z.number().positive())
    .optional()
    .describe('a positive number of seconds for a plan'),
  telemetry_timeout: number
    .pipe(z.number().positive())
    .optional()
    .describe('a positive number of seconds after which telemetry is stale'),
  state_dir: z
    .string()
    .optional()
    .describe('the path of a folder that keeps the mission across restarts'),
  mission_id: z
    .string()
    .optional()
    .describe('a name for the mission; a new one archives the stored state'),
  record_dir: z.string().optional().describe('the path of a folder for the records'),
  web_port: number
    .pipe(z.int().min(0).max(65535))
    .default(0)
    .describe("the port of the operator's page, or 0 for none"),
  web_host: z.string().default(DEFAULT_HOST).describe('the address that the page listens on'),
  web_token: z
    .string()
    .regex(TOKEN.pattern)
    .optional()
    .describe(`a secret of ${TOKEN.description}`),
  web_tiles: z
    .string()
    .regex(/^https?:\/\/[\w.-]+(:\d{1,5})?\/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})/)
    .refine((url) => URL.canParse(url))
    .optional()
    .describe('the http or https address of map tiles, with {z}, {x} and {y} in its path'),
  web_tiles_credit: z
    .string()
    .optional()
    .describe('the credit that the provider of the tiles asks for'),
  use_sim_time: z.union([z.boolean(), z.stringbool()]).default(false).describe('true or false'),
});

export type Parameters = z.infer<typeof PARAMETERS>;
type Name = keyof Parameters;

const NAMES = Object.keys(PARAMETERS.shape) as Name[];

/** By name. The launch files pass `example_mission`, for when no mission is given in any way. */
export function valuesOf(overrides: readonly Override[]): Record<string, unknown> {
  const values = Object.fromEntries(
    overrides.map(({ name, value, spelling = value }) => [
      name,
      TEXTS.includes(name) ? spelling : value,
    ]),
  );
  return { mission: values.example_mission, ...values };
}

/** The parameters of the node called `fullName`. Of two values for one name, the later counts. */
export function readParameters(
  overrides: readonly Override[],
  fullName: string,
  warn: (message: string) => void,
): Parameters {
  const given = overridesFor(overrides, fullName);
  const ours = given.filter(({ name }) => name !== 'example_mission');
  for (const { name, nodes, place } of ours) {
    // A `/**` section is shared with other nodes, and holds their parameters too.
    if (!NAMES.includes(name as Name) && nodes !== '/**') {
      warn(`${place}: unknown parameter ${name}; the parameters are ${NAMES.join(', ')}`);
    }
  }

  const values = valuesOf(given);
  if (values.example_mission && !ours.some(({ name }) => name === 'mission')) {
    warn('no mission is given, so this is the example; pass mission:=FILE');
  }
  const parsed = PARAMETERS.safeParse(values);
  if (parsed.success) return parsed.data;

  const name = parsed.error.issues[0].path[0] as Name;
  const wrong = ours.findLast((override) => override.name === name);
  if (!wrong) throw new InputError(fullName, `no ${name}; pass --ros-args -p ${name}:=FILE`);
  // The place of a `-p` holds its value.
  const place = wrong.place.replace(/(web_token):=.*/s, '$1');
  throw new InputError(place, `${name} must be ${PARAMETERS.shape[name].description}`);
}

/** The mission file, with the settings that parameters override. */
export function missionOf(parameters: Parameters, warn: (message: string) => void): Mission {
  const mission = readMission(parameters.mission, { homesOptional: true, warn });
  const { solver = mission.planner.solver, time_limit: timeLimit = mission.planner.timeLimit } =
    parameters;
  checkSolver(parameters.mission, solver, mission);
  if (mission.startTime !== undefined)
    warn(
      'start_time is for plan and simulate; here it only dates times of day, and the mission starts with the node',
    );
  const telemetryTimeout = parameters.telemetry_timeout ?? mission.planner.telemetryTimeout;
  return { ...mission, planner: { ...mission.planner, solver, timeLimit, telemetryTimeout } };
}

/** Nothing if the page is off. */
export function pageOptionsOf(parameters: Parameters): PageOptions | undefined {
  const { web_port: port, web_host: host, web_token: token, web_tiles: url } = parameters;
  if (port === 0) return undefined;
  const tiles = url ? { url, credit: parameters.web_tiles_credit } : undefined;
  const title = parameters.mission_id ?? path.basename(parameters.mission);
  return { title, port, host, token, tiles };
}

/** Lets `ros2 param` show the values in force, and makes the node's clock obey `use_sim_time`. */
export function declareParameters(node: Node, parameters: Parameters, { planner }: Mission): void {
  const { Parameter, ParameterDescriptor, ParameterType } = rcl();
  const declareReadOnly = (name: Name, value: string | number | bigint): void => {
    const numeric = typeof value === 'bigint' ? 'PARAMETER_INTEGER' : 'PARAMETER_DOUBLE';
    const type = ParameterType[typeof value === 'string' ? 'PARAMETER_STRING' : numeric];
    node.declareParameter(
      new Parameter(name, type, value),
      new ParameterDescriptor(name, type, PARAMETERS.shape[name].description ?? '', true),
    );
  };
  declareReadOnly('mission', parameters.mission);
  declareReadOnly('solver', planner.solver);
  declareReadOnly('time_limit', timeLimitOf(planner));
  declareReadOnly('telemetry_timeout', planner.telemetryTimeout ?? DEFAULT_TELEMETRY_TIMEOUT);
  declareReadOnly('state_dir', parameters.state_dir ?? '');
  declareReadOnly('mission_id', parameters.mission_id ?? '');
  declareReadOnly('record_dir', parameters.record_dir ?? '');
  // Not the token, nor the tiles, whose address may hold a key: any node could read them.
  declareReadOnly('web_port', BigInt(parameters.web_port));
  declareReadOnly('web_host', parameters.web_host);
  node.setParameter(
    new Parameter('use_sim_time', ParameterType.PARAMETER_BOOL, parameters.use_sim_time),
  );
}
