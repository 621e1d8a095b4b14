import file from '../../../resources/samples/tymkon-oxide.json' with { type: 'json' };
import { bookSchema, type Book } from './book';

/** The book that simulated units hold and that the editor offers. It is no real process. */
export const SAMPLE_BOOK: Book = bookSchema.strip().parse(file);
