// Shows the compiler's reports. Their prose wraps, but a line of source and the `^` under it scroll sideways together.

import { button, make } from "./elements.js";

export type GoTo = (line: number, column: number) => void;

/** As in `program.d:3:14`. */
const POSITION = /(\bprogram\.\w+:\d+:\d+)/;
const EXCERPT = /(^ *\d+ \| .*\n +\| +\^+$\n?)/m;

/** Each position becomes a button that goes there. */
export function withLinks(prose: string, goTo: GoTo): (Node | string)[] {
  return prose.split(POSITION).map((part, index) => {
    if (index % 2 === 0) return part;
    const [, line, column] = part.split(":");
    return button(part, () => goTo(Number(line), Number(column)), "position quiet");
  });
}

function excerptView(excerpt: string): HTMLElement {
  const start = excerpt.search(/\^+\n?$/);
  return make("span", "excerpt", excerpt.slice(0, start), make("span", "underline", excerpt.slice(start)));
}

/** A profile's rows are indented, unlike its prose. A row that is too long wraps under its last column. */
export function showProfileTable(element: HTMLElement, report: string): void {
  const lastColumn = /^ +time .* line +/m.exec(report)?.[0].length ?? 0;
  element.style.setProperty("--last-column", `${lastColumn}ch`);
  element.replaceChildren(...report.split(/^/m).map((line) => make("div", line.startsWith(" ") ? "row" : "", line)));
}

/** `element` must be in sight, for its excerpts to be scrolled to their underlines. */
export function showReport(element: HTMLElement, report: string, goTo: GoTo): void {
  element.replaceChildren(
    ...report.split(EXCERPT).flatMap((part, index) => (index % 2 === 0 ? withLinks(part, goTo) : excerptView(part))),
  );
  for (const excerpt of element.querySelectorAll<HTMLElement>(".excerpt")) {
    const { offsetLeft = 0, offsetWidth = 0 } = excerpt.querySelector<HTMLElement>(".underline") ?? {};
    if (offsetLeft + offsetWidth > excerpt.clientWidth) excerpt.scrollLeft = offsetLeft - excerpt.clientWidth / 3;
  }
}
