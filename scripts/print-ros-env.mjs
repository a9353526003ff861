// Sets up, then prints the shell commands that put ROS 2 into the caller's environment.
import { setUp } from './setup/index.mjs';

const SHELL_OWN = ['_', 'PWD', 'OLDPWD', 'SHLVL'];

const { env, missing } = await setUp();
if (missing) {
  console.error(`ROS 2 is not available: ${missing}.`);
  process.exit(1);
}
for (const [name, value] of Object.entries(env)) {
  if (value === process.env[name] || !/^\w+$/.test(name) || SHELL_OWN.includes(name)) continue;
  console.log(`export ${name}='${value.replaceAll("'", "'\\''")}'`);
}
