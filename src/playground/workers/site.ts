// The site's other files. Their names change with their contents, so that browsers may cache them for good.

/** Set by the build. Each bundle knows only the files that were built before it. */
declare const SITE_FILES: Readonly<
  Record<"binaryen" | "compiler" | "runner" | "gatherer" | "relay" | "stepper" | "picture", string>
>;

export function siteUrl(file: keyof typeof SITE_FILES): URL {
  return new URL(SITE_FILES[file], import.meta.url);
}
