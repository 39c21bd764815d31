// Work that is slow, and needs to succeed only once.

/** All calls share one run of `work`. But after a failure, the next call tries again. */
export function onceUnlessFailed<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let started: Promise<Result> | undefined;
  return () => {
    started ??= work().catch((error: unknown) => {
      started = undefined;
      throw error;
    });
    return started;
  };
}
