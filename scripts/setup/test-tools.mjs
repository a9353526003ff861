// What only the tests need. A test that finds its tool missing says so itself.
import path from 'node:path';
import { JOBS } from './package.mjs';
import { generate, interfacePrefixes, OPTIONAL, RCLNODEJS, rosIdentity } from './rclnodejs.mjs';
import { remove, run, SetupError, step } from './step.mjs';

const PYMAVLINK = '.cache/pymavlink';
const REQUIREMENTS = 'scripts/pymavlink-requirements.txt';

async function installPymavlink() {
  const python = `${PYMAVLINK}/bin/python`;
  const install = async () => {
    await run('python3', ['-m', 'venv', '--clear', PYMAVLINK]);
    await run(python, ['-m', 'pip', 'install', '--retries', '1', '--requirement', REQUIREMENTS]);
  };
  try {
    await step(
      {
        title: `Installing pymavlink into ${PYMAVLINK}`,
        stamp: `${PYMAVLINK}/.sortie-stamp`,
        sources: [REQUIREMENTS],
        settings: [path.resolve(PYMAVLINK)],
        products: [python],
      },
      install,
    );
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(
      `pymavlink did not install: ${error.output.trim().split('\n').at(-1) || error.message}`,
    );
  }
}

/** Into a prefix of its own, which only the tests that need it source. */
async function buildStandIn(name, env) {
  const [source, prefix] = [`test/ros/stand-ins/${name}`, `.cache/stand-ins/${name}`];
  const [build, installed] = [`${prefix}/build`, path.resolve(prefix)];
  await step(
    {
      title: `Building the tests' stand-in for ${name}`,
      stamp: `${prefix}/.sortie-stamp`,
      sources: [source],
      settings: [...rosIdentity(env), installed],
    },
    async () => {
      remove(prefix);
      await run('cmake', ['-S', source, '-B', build, `-DCMAKE_INSTALL_PREFIX=${installed}`], {
        env,
      });
      await run('cmake', ['--build', build, '--parallel', JOBS, '--target', 'install'], { env });
    },
  );
  await step(
    {
      title: 'Generating JavaScript for that stand-in',
      stamp: `${RCLNODEJS}/generated/.${name}-stamp.json`,
      sources: [source],
    },
    () => generate(`generateInPath(${JSON.stringify(installed)})`, env),
  );
}

/** `env` has ROS 2 in it, or is missing. */
export async function setUpTestTools(env) {
  await installPymavlink();
  for (const name of env ? OPTIONAL : []) {
    if (interfacePrefixes(name, env).length === 0) await buildStandIn(name, env);
  }
}
