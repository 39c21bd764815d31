// Finding and making elements. Text always goes in as text.

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.querySelector<Type>(`#${id}`);
  if (element === null) throw new Error(`the page has no #${id}`);
  return element;
}

export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void, className = ""): HTMLElement {
  return Object.assign(make("button", className, label), { type: "button", onclick });
}

/** Puts a passing remark in the footer. What the user must not miss goes in a Notice. */
export function say(status: string): void {
  byId("status").textContent = status;
}

/** Prose with its `backquoted` parts set as code. */
export function withCode(prose: string): (Node | string)[] {
  return prose.split("`").map((part, index) => (index % 2 === 0 ? part : make("code", "", part)));
}
