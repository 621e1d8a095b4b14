import anneal from '../../../resources/samples/program-anneal.json';
import cure from '../../../resources/samples/program-cure.json';
import cycling from '../../../resources/samples/program-cycling.json';
import { programFileSchema } from './file-form';
import type { Program } from './program';

function sample(file: object): Program {
  const content = Object.entries(file).filter(([key]) => key !== 'format' && key !== 'version');
  return programFileSchema.parse(Object.fromEntries(content));
}

/** What the editor offers and the demo devices hold. They are no real processes. */
export const SAMPLE_PROGRAMS = {
  anneal: sample(anneal),
  cure: sample(cure),
  cycling: sample(cycling),
};
