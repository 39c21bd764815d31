// The MIR as text, for `dwasm dump mir` and the playground.

import { BIG, type Type } from "../analysis/types/lattice.js";
import { INT, KIND_NAMES, kindsText, MAX_INT, MIN_INT, typeCodes } from "../ir/kinds.js";
import type { Listing, ListingLine } from "../source/listing.js";
import { locate } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import { uniqueNames } from "./analyses/call-graph.js";
import { headerFrom } from "./arrays.js";
import type {
  CallChain,
  Declaration,
  Descriptor,
  Instruction,
  MirFunction,
  MirModule,
  Region,
  Value,
} from "./nodes.js";
import { listOmittedFunctions } from "./omitted.js";
import { isConstant } from "./values.js";
import { countUses, forEachInstruction, targetOf } from "./walk.js";

const INDENT = "  ";
/** The title under which a viewer collapses, or "folds", the lines of the functions that the user did not write. */
const PREDECLARED = "predeclared functions";

export function typeText({ kinds, range: { min, max }, opaque }: Type): string {
  if (opaque && kinds & (kinds - 1) && typeCodes(kinds).length === KIND_NAMES.length) return "anything";
  const bounds =
    min === max
      ? ` ${min}`
      : min === MIN_INT && max === MAX_INT
        ? ""
        : ` ${min === MIN_INT ? "" : min}..${max === MAX_INT ? "" : max}`;
  const parts = typeCodes(kinds).map((code) => `${KIND_NAMES[code]}${1 << code === INT ? bounds : ""}`);
  return [...parts, ...(kinds & BIG ? ["big int"] : [])].join(" | ") || "nothing";
}

function descriptorText(descriptor: Descriptor): string {
  if (descriptor === undefined) return "cell";
  return "names" in descriptor
    ? `tuple {${descriptor.names.map((name) => name || "_").join(", ")}}`
    : `closure ${descriptor.name}`.trim();
}

function constantText({ constant, type }: Value): string {
  if (typeof constant === "string") return JSON.stringify(constant);
  if (typeof constant === "number")
    return Object.is(constant, -0) ? "-0.0" : /^-?\d+$/.test(`${constant}`) ? `${constant}.0` : `${constant}`;
  if (constant === null) return type.kinds === 0 ? "_" : kindsText(type.kinds) || "int";
  return typeof constant === "object" ? `(static ${descriptorText(constant.descriptor)})` : String(constant);
}

function inlinedThrough({ definition, caller }: CallChain): string[] {
  return caller ? [...inlinedThrough(caller.chain), definition.name || "func"] : [];
}

/** Prints one function. It numbers values and labels as it meets them, so that dumps after two passes compare well. */
class FunctionPrinter {
  readonly lines: ListingLine[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly labels = new Map<Instruction, string>();
  private readonly uses: ReadonlyMap<number, number>;

  constructor(
    private readonly module: MirModule,
    private readonly names: ReadonlyMap<MirFunction, string>,
    private readonly target: MirFunction,
  ) {
    const { body, parameters, results, definition } = target;
    this.uses = countUses(body);
    const gives =
      target === module.main || results.length === 0
        ? ""
        : ` gives ${results.map((result) => this.declaration(result)).join(", ")}`;
    this.line(
      0,
      `func ${names.get(target)}(${this.definitions(parameters)})${gives}`,
      target === module.main ? undefined : definition.span,
    );
    this.region(body, 1, undefined);
  }

  private line(depth: number, text: string, span: ListingLine["span"]): void {
    this.lines.push({
      text: INDENT.repeat(depth) + text,
      span,
      fold: this.target.definition.predeclared && PREDECLARED,
    });
  }

  private value(value: Value): string {
    if (isConstant(value)) return constantText(value);
    return `${this.module.names.get(value.id) ?? ""}%${getOrAdd(this.numbers, value.id, () => this.numbers.size + 1)}`;
  }

  private values(values: readonly Value[]): string {
    return values.map((value) => this.value(value)).join(", ");
  }

  /**
   * A type, after the value's representation unless that is unboxed. "boxed" is a NaN-boxed value in an i64.
   * "f64-boxed" is the same bits in an f64, for a number that may be a real.
   */
  private declaration({ holding, declared }: Declaration): string {
    if (holding === "word") return holding;
    return `${holding === "boxed" ? "boxed " : holding === "number" ? "f64-boxed " : ""}${typeText(declared)}`;
  }

  private definitions(values: readonly Value[]): string {
    return values.map((value) => `${this.value(value)}: ${this.declaration(value)}`).join(", ");
  }

  private label(target: Instruction): string {
    return getOrAdd(this.labels, target, () => `@${this.labels.size + 1}`);
  }

  private operation(instruction: Instruction): string {
    const { operation, operands, parameters } = instruction;
    const all = this.values(operands);
    const first = this.values(operands.slice(0, 1));
    const element = `${first}[${this.values(operands.slice(1, 2))}]`;
    switch (operation.kind) {
      case "loop":
        return `loop ${this.label(instruction)} ${parameters.map((parameter, index) => `${this.definitions([parameter])} = ${this.values(operands.slice(index, index + 1))}`).join(", ")}`;
      case "break":
      case "continue":
        return `${operation.kind} ${this.label(operation.target)} ${all}`;
      case "call":
        return `${operation.tail ? "tail call" : "call"} ${this.names.get(operation.callee)}(${all})`;
      case "callIndirect":
        return `${operation.tail ? "tail call" : "call"} indirect ${first}(${this.values(operands.slice(1))})`;
      case "runtime":
        return `runtime ${operation.name}(${all})`;
      case "fail":
        return `fail ${operation.fault}`;
      case "failIf":
        return `fail ${operation.fault} if ${first}`;
      case "guard":
      case "is":
        return `${operation.kind === "guard" ? "guard " : ""}${first} is ${kindsText(operation.kinds & (operands[0]?.type.kinds ?? 0)) || "big int"}`;
      case "hasBrand":
        return `${all} is ${this.module.program.typeNames[operation.brand]}`;
      case "hasDescriptor":
        return `${all} is ${descriptorText(operation.descriptor)}`;
      case "checkedInteger":
        return `checked ${operation.operator} ${all}`;
      case "numeric":
      case "compareNumbers":
        return `numeric ${operation.operator} ${all}`;
      case "overflows":
        return `overflows ${operation.operator} ${all}`;
      case "integer":
      case "real":
      case "compare":
      case "compareStrings":
      case "logic":
        return `${operation.operator} ${all}`;
      case "loadGlobal":
      case "storeGlobal":
        return `${operation.kind} ${operation.global.name}${all && `, ${all}`}`;
      case "allocate":
        return `allocate ${descriptorText(operation.descriptor)} ${all}`;
      case "findField":
        return `findField ${all}.${operation.key}`;
      case "longArray":
        return `longArray of ${operation.length}${operation.constants?.length ? " constants" : ""}`;
      case "initialiseElement":
        return `initialiseElement ${first}[${operation.key}], ${this.values(operands.slice(1))}`;
      case "loadElement":
        return `loadElement ${element}`;
      case "loadUnchecked":
        return `unchecked loadElement ${element}`;
      case "storeElement":
        return `storeElement ${element}, ${this.values(operands.slice(2, 3))}`;
      case "storeUnchecked":
        return `unchecked storeElement ${element}, ${this.values(operands.slice(2, 3))}`;
      default:
        return `${operation.kind} ${all}`;
    }
  }

  private remarks({ place, roots }: Instruction): string {
    const through = inlinedThrough(place.chain);
    const saved = [...(roots?.stores.map(([, value]) => value) ?? []), ...(roots?.pushes ?? [])];
    const remarks = [
      ...(through.length > 0 ? [`${through.join(" > ")}, line ${locate(place.site.span).line}`] : []),
      ...(saved.length > 0 ? [`${roots?.isOnSlowPath ? "if it collects, " : ""}roots ${this.values(saved)}`] : []),
    ];
    return remarks.length > 0 ? `    // ${remarks.join("; ")}` : "";
  }

  private results({ kind, results }: Instruction): string {
    if (kind !== "arrayHeader") return this.definitions(results);
    return Object.entries(headerFrom(results))
      .filter(([, word]) => this.uses.has(word.id))
      .map(([name, word]) => `${name} ${this.value(word)}`)
      .join(", ");
  }

  private isJumpedTo(instruction: Instruction): boolean {
    let isTarget = false;
    for (const region of instruction.regions) {
      forEachInstruction(region, (inner) => {
        isTarget ||= targetOf(inner) === instruction && inner !== region.instructions.at(-1);
      });
    }
    return isTarget;
  }

  private region({ instructions, cold }: Region, depth: number, parent: Instruction | undefined): void {
    if (cold) this.line(depth, "// cold", parent?.place.site.span);
    for (const instruction of instructions) {
      const { operation, operands, regions, place } = instruction;
      const { span } = place.site;
      if (operation.kind === "break" && operation.target === parent) {
        if (operands.length > 0) this.line(depth, `yield ${this.values(operands)}`, span);
        continue;
      }
      const [whenTrue] = regions[0]?.instructions ?? [];
      if (
        operation.kind === "if" &&
        whenTrue &&
        targetOf(whenTrue) === instruction &&
        instruction.results.length === 0 &&
        !this.isJumpedTo(instruction)
      ) {
        this.line(depth, `if not ${this.values(operands)}${this.remarks(instruction)}`, span);
        for (const region of regions.slice(1)) this.region(region, depth + 1, instruction);
        continue;
      }
      const results = this.results(instruction);
      const label = operation.kind !== "loop" && this.isJumpedTo(instruction) ? ` ${this.label(instruction)}` : "";
      this.line(
        depth,
        `${results && `${results} = `}${this.operation(instruction).trimEnd()}${label}${this.remarks(instruction)}`,
        span,
      );
      regions.forEach((region, index) => {
        const keys = operation.kind === "switch" ? operation.cases[index] : undefined;
        const [only] = region.instructions;
        if (index > 0 && only && targetOf(only) === instruction && only.operands.length === 0 && !keys) return;
        const heading = keys
          ? `case ${keys.map((key) => (typeof key === "string" ? JSON.stringify(key) : key)).join(", ")}`
          : index > 0
            ? "else"
            : "";
        if (heading) this.line(depth, heading, span);
        this.region(region, depth + 1, instruction);
      });
    }
  }
}

export function listModule(module: MirModule): Listing {
  const names = uniqueNames(module);
  const functions = module.functions.flatMap((target) => [
    { text: "" },
    ...new FunctionPrinter(module, names, target).lines,
  ]);
  const omitted = listOmittedFunctions(module, "//");
  return [...functions.slice(1), ...(omitted.length > 0 ? [{ text: "" }, ...omitted] : [])];
}
