// `npm run setup [-- PART]`: the whole set-up, or one part of it.
import { inPackage, setUp } from './setup/index.mjs';
import { buildAddon, buildTypeScript, installDependencies } from './setup/package.mjs';

const PARTS = { dependencies: installDependencies, addon: buildAddon, typescript: buildTypeScript };
const [part] = process.argv.slice(2);

if (part === undefined) {
  const { env, missing } = await setUp();
  console.error(env ? `Ready, with ROS 2 ${env.ROS_DISTRO}.` : `Ready, without ROS 2: ${missing}.`);
} else if (Object.hasOwn(PARTS, part)) {
  await inPackage(PARTS[part]);
} else {
  console.error(`Usage: npm run setup [-- ${Object.keys(PARTS).join('|')}]`);
  process.exit(2);
}
