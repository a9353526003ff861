// The `install` and `prepare` scripts, which npm runs by itself.
import fs from 'node:fs';
import { inPackage } from './setup/index.mjs';
import { buildAddon, buildTypeScript, installDependencies } from './setup/package.mjs';

async function install() {
  // From a git URL, npm first installs a clone that it only packs, and the addon is not packed.
  const onlyPacked = process.env._PACOTE_NO_PREPARE_ && fs.existsSync('src');
  if (!onlyPacked) await buildAddon();
}

async function prepare() {
  // `npm pack` does not install anything first.
  if (!fs.existsSync('node_modules/typescript')) await installDependencies();
  await buildTypeScript();
}

await inPackage({ install, prepare }[process.argv[2]]);
