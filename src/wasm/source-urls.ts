// The names of source files as a source map must have them: relative URLs.
//
// A map is published with its module, so an absolute path would give away the builder's folders, and lead nowhere.

/** A path from the root, on Unix or Windows, or a whole URL. */
const ABSOLUTE = /^([\\/]|[a-z][\w+.-]*:[\\/])/i;

const segmentsOf = (path: string): string[] => path.split(/[\\/]/);

/** The way from `main`'s folder to a file; only the file's own name, if they have no folder in common. */
function pathFromFolderOf(main: string, file: string): string[] {
  const [folder, target] = [segmentsOf(main).slice(0, -1), segmentsOf(file)];
  const differing = folder.findIndex((segment, index) => segment !== target[index]);
  const shared = differing < 0 ? folder.length : differing;
  // The root is one segment, empty or a drive. That of a URL is three: `file:`, nothing, and the host.
  const rootSegments = main.includes("://") ? 3 : 1;
  if (!ABSOLUTE.test(main) || (differing >= 0 && shared <= rootSegments)) return target.slice(-1);
  return [...folder.slice(shared).map(() => ".."), ...target.slice(shared)];
}

/** A relative name is taken to be relative to the map already. For an absolute one, the map is taken to lie beside `main`. */
export function sourceUrl(file: string, main: string): string {
  const segments = ABSOLUTE.test(file) ? pathFromFolderOf(main, file) : segmentsOf(file);
  // A lone surrogate cannot be escaped.
  return segments.map((segment) => encodeURIComponent(segment.replace(/\p{Cs}/gu, "\ufffd"))).join("/");
}
