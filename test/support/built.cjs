// Under `npm test`, which has just built dist/, tests load that in place of src/. Otherwise each process
// and each thread would compile the sources again.
const { existsSync } = require('node:fs');
const Module = require('node:module');
const path = require('node:path');

const [source, built] = ['src', 'dist'].map((name) => path.join(__dirname, '../..', name, '/'));
const resolve = Module._resolveFilename;

Module._resolveFilename = (...request) => {
  const file = resolve.apply(Module, request);
  const compiled =
    file.startsWith(source) && built + file.slice(source.length, -'ts'.length) + 'js';
  return compiled && existsSync(compiled) ? compiled : file;
};
