// Makes node_modules/rclnodejs work with one ROS 2 installation and with our messages.
import fs from 'node:fs';
import path from 'node:path';
import { nodeGyp, npmInstall } from './package.mjs';
import { remove, run, SetupError, step } from './step.mjs';

export const RCLNODEJS = 'node_modules/rclnodejs';

/** Messages that Sortie uses if they are there. */
export const OPTIONAL = ['mavros_msgs', 'px4_msgs', 'tf2_msgs'];

const OWN_COPY = '.cache/rclnodejs';

/**
 * For an installed package. npm drops rclnodejs where its script fails, as it does without ROS 2,
 * and a hoisted copy may be another package's too. Ours lies where npm does not prune it.
 */
export async function installRclnodejs() {
  if (fs.existsSync(RCLNODEJS)) return;
  const { rclnodejs } = JSON.parse(fs.readFileSync('package.json', 'utf8')).optionalDependencies;
  await step(
    { title: 'Installing rclnodejs', stamp: `${OWN_COPY}/.sortie-stamp`, settings: [rclnodejs] },
    () => {
      fs.mkdirSync(OWN_COPY, { recursive: true });
      fs.writeFileSync(`${OWN_COPY}/package.json`, JSON.stringify({ dependencies: { rclnodejs } }));
      return npmInstall([], { cwd: OWN_COPY });
    },
  );
  remove(RCLNODEJS);
  fs.mkdirSync('node_modules', { recursive: true });
  fs.symlinkSync(path.join('..', OWN_COPY, RCLNODEJS), RCLNODEJS);
}

function prefixesWith(file, env) {
  const prefixes = env.AMENT_PREFIX_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  return prefixes.filter((prefix) => fs.existsSync(path.join(prefix, file)));
}

/** Tells one installation from another. */
export function rosIdentity(env) {
  return [env.ROS_DISTRO, prefixesWith('include/rcl', env)[0]];
}

/** Where the sourced ROS 2 has a package of messages. */
export function interfacePrefixes(name, env) {
  return prefixesWith(`share/ament_index/resource_index/rosidl_interfaces/${name}`, env);
}

/**
 * rclnodejs looks for all of ROS 2 two folders above the `ros2` command. That may be in another
 * prefix than rcl, and a workspace may have a prefix for each package, so it is shown one of links.
 */
function withOnePrefix(env) {
  if (!rosIdentity(env)[1]) throw new SetupError('the sourced ROS 2 has no headers of rcl');
  const merged = path.resolve('.cache/ros-prefix');
  remove(merged);
  for (const part of ['include', 'lib']) {
    fs.mkdirSync(path.join(merged, part), { recursive: true });
    const sources = prefixesWith(part, env).flatMap((prefix) =>
      fs.readdirSync(path.join(prefix, part)).map((name) => [name, path.join(prefix, part, name)]),
    );
    // The first prefix that has a name wins.
    for (const [name, source] of new Map(sources.reverse())) {
      fs.symlinkSync(source, path.join(merged, part, name));
    }
  }
  fs.mkdirSync(`${merged}/bin`);
  fs.writeFileSync(`${merged}/bin/ros2`, '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  return { ...env, PATH: `${merged}/bin${path.delimiter}${env.PATH}` };
}

/** The generator's own command exits with 0 when it fails, so call it as a library. */
export function generate(call, env) {
  const script = `require('./${RCLNODEJS}/rosidl_gen/index.cjs').${call}`;
  return run(process.execPath, ['--eval', script], { env });
}

export async function buildRclnodejs(env) {
  await step(
    {
      title: 'Compiling rclnodejs',
      stamp: `${RCLNODEJS}/build/.sortie-stamp`,
      settings: [...rosIdentity(env), process.versions.modules],
      products: [`${RCLNODEJS}/build/Release/rclnodejs.node`],
    },
    () => {
      remove(`${RCLNODEJS}/build`);
      return nodeGyp({ cwd: RCLNODEJS, env: withOnePrefix(env) });
    },
  );
  await step(
    {
      title: "Generating JavaScript for ROS 2's messages",
      stamp: `${RCLNODEJS}/generated/.ros-stamp.json`,
      // This also wipes what was generated from the tests' stand-ins, once a real one is there.
      settings: [...rosIdentity(env), ...OPTIONAL.flatMap((name) => interfacePrefixes(name, env))],
    },
    () => generate('generateAll(true)', env),
  );
  await step(
    {
      title: "Generating JavaScript for Sortie's messages",
      stamp: `${RCLNODEJS}/generated/.sortie-stamp.json`,
      sources: ['msg'],
    },
    () => {
      // The generator names a package after the folder above msg/.
      const interfaces = path.resolve('.cache/interfaces');
      remove(interfaces);
      remove(`${RCLNODEJS}/generated/sortie_planner`);
      fs.cpSync('msg', `${interfaces}/sortie_planner/msg`, { recursive: true });
      return generate(`generateInPath(${JSON.stringify(interfaces)})`, env);
    },
  );
}
