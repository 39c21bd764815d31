// Indexing that fails loudly, for lists whose lengths the caller has already settled.

/** The item at an index, which counts from the end if it is negative. */
export function nth<Item>(items: readonly Item[], index: number): Item {
  const item = items.at(index);
  if (item === undefined) throw new Error(`a list of ${items.length} has no item ${index}`);
  return item;
}

/** Pairs the items of two lists of one length. */
export function zip<Left, Right>(lefts: readonly Left[], rights: readonly Right[]): [Left, Right][] {
  if (lefts.length !== rights.length) throw new Error(`lists of ${lefts.length} and ${rights.length} cannot be paired`);
  return lefts.map((left, index) => [left, nth(rights, index)]);
}
