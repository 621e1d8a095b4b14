/** The first and the last of some rows. */
export type Rows = readonly [first: number, last: number];

/** Gives the rows that a list is to have, by their present numbers. */
export type Order = (numbers: readonly number[]) => number[];

/** An empty list gets a row 0, which it does not have yet. */
export function repeated([first, last]: Rows): Order {
  return (all) => (all.length ? all.toSpliced(last + 1, 0, ...all.slice(first, last + 1)) : [0]);
}

export function deleted([first, last]: Rows): Order {
  return (all) => all.toSpliced(first, last - first + 1);
}

export function moved([first, last]: Rows, by: 1 | -1): Order {
  return (all) =>
    deleted([first, last])(all).toSpliced(first + by, 0, ...all.slice(first, last + 1));
}
