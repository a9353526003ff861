// Makes node_modules/rclnodejs work with one ROS 2 installation and with our messages.
import fs from 'node:fs';
import path from 'node:path';
import { nodeGyp, npmInstall } from './package.mjs';
import { remove, run, step, which } from './step.mjs';

export const RCLNODEJS = 'node_modules/rclnodejs';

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

/** Tells one installation from another, the way rclnodejs finds it. */
export function rosIdentity(env) {
  return [env.ROS_DISTRO, which('ros2', env)];
}

/** Where the sourced ROS 2 has mavros_msgs, which Sortie uses if it is there. */
export function mavrosPrefixes(env) {
  const marker = 'share/ament_index/resource_index/rosidl_interfaces/mavros_msgs';
  const prefixes = env.AMENT_PREFIX_PATH?.split(path.delimiter) ?? [];
  return prefixes.filter((prefix) => fs.existsSync(path.join(prefix, marker)));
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
      return nodeGyp({ cwd: RCLNODEJS, env });
    },
  );
  await step(
    {
      title: "Generating JavaScript for ROS 2's messages",
      stamp: `${RCLNODEJS}/generated/.ros-stamp.json`,
      // This also wipes what was generated from the tests' mavros_msgs, once a real one is there.
      settings: [...rosIdentity(env), ...mavrosPrefixes(env)],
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
