import type { Part } from '../part';
import { day } from './day';
import { exact } from './exact';
import { fence } from './fence';
import { fields } from './fields';
import { gains } from './gains';
import { lkh } from './lkh';
import { mission } from './mission';
import { national } from './national';
import { packs } from './packs';
import { rivals } from './rivals';
import { scale } from './scale';
import { search } from './search';
import { summits } from './summits';
import { terrain } from './terrain';
import { tree } from './tree';
import { warm } from './warm';

/** By their names for `--only`, in the order in which they run. */
export const PARTS: Record<string, Part> = {
  search,
  tree,
  rivals,
  gains,
  lkh,
  exact,
  warm,
  packs,
  day,
  scale,
  fields,
  fence,
  national,
  terrain,
  summits,
  mission,
};
