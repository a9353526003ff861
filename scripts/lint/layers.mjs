// Which folders of src may import which.
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../../src');

const BASICS = ['planner', 'geo', 'energy', 'mission'];
const CORE = [...BASICS, 'routing', 'state', 'vehicle', 'safety', 'dispatch'];
const SERVICES = [...CORE, 'formats', 'link', 'mavlink', 'record'];

/** The other folders of src that each may import. */
const MAY_IMPORT = {
  planner: [],
  geo: [],
  energy: ['geo'],
  mission: ['planner', 'geo', 'energy'],
  routing: BASICS,
  state: BASICS,
  vehicle: [...BASICS, 'routing', 'state'],
  safety: BASICS,
  dispatch: CORE,
  formats: [...BASICS, 'routing'],
  link: [...BASICS, 'routing', 'formats'],
  mavlink: [...BASICS, 'formats', 'link'],
  record: [...CORE, 'formats'],
  sim: SERVICES,
  web: [...SERVICES, 'sim'],
  ros: [...SERVICES, 'sim', 'web'],
  cli: [...SERVICES, 'sim', 'web', 'ros'],
};

/** Goes by where a path leads, so that it holds at any depth and for `import()` too. */
export const layers = {
  create(context) {
    const folderOf = (file) => path.relative(SOURCE, file).split(path.sep)[0];
    const here = folderOf(context.filename);
    const check = (node) => {
      const { value } = node ?? {};
      if (typeof value !== 'string') return;
      const refuse = (what) =>
        context.report({ node, message: `src/${here} may not load ${what}` });
      if (value === 'rclnodejs' && here !== 'ros') refuse(value);
      if (value.endsWith('.node') && here !== 'addon.ts') refuse('the addon');
      if (!value.startsWith('.') || !(here in MAY_IMPORT)) return;
      const there = folderOf(path.resolve(path.dirname(context.filename), value));
      const allowed = [here, ...MAY_IMPORT[here]];
      if (there in MAY_IMPORT && !allowed.includes(there)) refuse(`src/${there}`);
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source),
      CallExpression: (node) => check(node.arguments[0]),
    };
  },
};
