const LONGEST = 100;
/** Our own files, and what Windows takes for devices whatever the extension. */
const RESERVED = /^(plan|report|con|prn|aux|nul|com\d|lpt\d)$/i;

/** For each name, one that is safe for a file on any disk, and differs from the rest in any case. */
export function fileStems(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const plain = name.replace(/\W/g, '_').slice(0, LONGEST) || '_';
    let stem = plain;
    for (let count = 2; RESERVED.test(stem) || taken.has(stem.toLowerCase()); count++) {
      stem = `${plain}-${count}`;
    }
    taken.add(stem.toLowerCase());
    return stem;
  });
}
