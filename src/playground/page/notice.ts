// A banner under the header, for what the user must not miss. It stays until it is dismissed or no longer true.

import { button, byId, make } from "./elements.js";

export class Notice {
  private readonly text = make("span", "");
  private readonly banner = make(
    "div",
    "banner notice",
    this.text,
    button("Dismiss", () => this.hide(), "last"),
  );

  constructor() {
    this.hide();
    byId("notices").append(this.banner);
  }

  show(...parts: (Node | string)[]): void {
    this.text.replaceChildren(...parts);
    this.banner.hidden = false;
  }

  hide(): void {
    this.text.replaceChildren();
    this.banner.hidden = true;
  }
}
