// The types of a function's locals at one point. Every branch takes a copy, so in a function with thousands of
// locals a plain Map would make inference quadratic. Here copies share pages, and a write replaces just one.

import type { Variable } from "../../ir/nodes.js";
import { getOrAdd } from "../../support/maps.js";
import { join, type Type } from "../types/lattice.js";

const PAGE_SIZE = 64;

type Page = readonly (Type | undefined)[];

export class Locals {
  constructor(
    /** The index of each variable in the pages. All copies share this map. */
    private readonly numbers = new Map<Variable, number>(),
    private readonly pages: (Page | undefined)[] = [],
  ) {}

  copy(): Locals {
    return new Locals(this.numbers, this.pages.slice());
  }

  get(variable: Variable): Type | undefined {
    const number = this.numbers.get(variable);
    return number === undefined ? undefined : this.pages[Math.floor(number / PAGE_SIZE)]?.[number % PAGE_SIZE];
  }

  /** Without a type, the variable is out of scope. */
  set(variable: Variable, type: Type | undefined): void {
    if (this.get(variable) === type) return;
    const number = getOrAdd(this.numbers, variable, () => this.numbers.size);
    const index = Math.floor(number / PAGE_SIZE);
    const page = this.pages[index]?.slice() ?? [];
    page[number % PAGE_SIZE] = type;
    this.pages[index] = page;
  }

  /** Becomes the locals where its path meets the other's. */
  merge(other: Locals): this {
    this.pages.forEach((page, index) => {
      const theirs = other.pages[index];
      if (page === theirs) return;
      this.pages[index] = page?.map((type, offset) => {
        const otherType = theirs?.[offset];
        return type && otherType && join(type, otherType);
      });
    });
    return this;
  }
}
