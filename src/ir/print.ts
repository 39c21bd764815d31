// The IR as text, for `dwasm dump ir` and the playground.

import { DEFAULT_REAL_STYLE, formatReal } from "../../runtime/host/reals.js";
import type { Listing, ListingLine } from "../source/listing.js";
import { kindsText } from "./kinds.js";
import type { Constant, FunctionDefinition, Node, Program, Variable } from "./nodes.js";
import { spanIn } from "./walk.js";

/** Extra words for the printer to put after a declaration, such as an inferred type. */
export interface Annotations {
  variable(variable: Variable): string | undefined;
  result(definition: FunctionDefinition): string | undefined;
}

function constantText(value: Constant): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return formatReal(value, DEFAULT_REAL_STYLE);
  return value === null ? "none" : String(value);
}

function isLibraryFunction(node: Node): boolean {
  return node.kind === "let" && node.value.kind === "function" && node.value.definition.predeclared !== undefined;
}

export function listProgram(program: Program, annotations?: Annotations): Listing {
  const names = new Map<Variable, string>();
  const uses = new Map<string, number>();
  let indent = "";
  /** Where each line so far comes from, and where the statement does that is being printed. */
  const origins: Omit<ListingLine, "text">[] = [{}];
  let origin: Omit<ListingLine, "text"> = {};

  /** Variables that share a name are told apart by a number. */
  function nameOf(variable: Variable): string {
    let name = names.get(variable);
    if (name === undefined) {
      const count = (uses.get(variable.name) ?? 0) + 1;
      uses.set(variable.name, count);
      name = count === 1 ? variable.name : `${variable.name}#${count}`;
      names.set(variable, name);
    }
    return name;
  }

  const annotated = (text: string, annotation: string | undefined): string =>
    annotation ? `${text}: ${annotation}` : text;
  const declaration = (variable: Variable): string => annotated(nameOf(variable), annotations?.variable(variable));
  const list = (nodes: readonly Node[]): string => nodes.map(text).join(", ");
  const statements = (node: Node): readonly Node[] => (node.kind === "block" ? node.body : [node]);

  function lineOf(statement: Node): string {
    const outer = origin;
    origin = { span: spanIn(statement) ?? outer.span, fold: isLibraryFunction(statement) ? "the library" : outer.fold };
    origins.push(origin);
    const line = `\n${indent}${text(statement)}`;
    origin = outer;
    return line;
  }

  function braced(node: Node): string {
    const outer = indent;
    indent += "  ";
    const lines = statements(node).map(lineOf);
    indent = outer;
    if (lines.length === 0) return "{}";
    origins.push(origin);
    return `{${lines.join("")}\n${indent}}`;
  }

  function text(node: Node): string {
    switch (node.kind) {
      case "constant":
        return constantText(node.value);
      case "get":
        return nameOf(node.variable);
      case "let":
        return `let ${declaration(node.variable)} = ${text(node.value)}`;
      case "set":
        return `set ${nameOf(node.variable)} = ${text(node.value)}`;
      case "block":
        return braced(node);
      case "if": {
        const { alternative } = node;
        const hasElse = alternative.kind !== "constant" || alternative.value !== null;
        return `if ${text(node.condition)} ${braced(node.consequent)}${hasElse ? ` else ${braced(alternative)}` : ""}`;
      }
      case "while":
        return `while ${text(node.condition)} ${braced(node.body)}`;
      case "count":
        return `count ${declaration(node.variable)} from ${text(node.from)} to ${text(node.to)} ${braced(node.body)}`;
      case "each":
        return `each ${declaration(node.variable)} in ${text(node.collection)} ${braced(node.body)}`;
      case "break":
        return "break";
      case "return":
        return `return ${text(node.value)}`;
      case "function": {
        const { name, variadic, parameters, body } = node.definition;
        const head = `function ${name}(${variadic ? "..." : ""}${parameters.map(declaration).join(", ")})`;
        return `${annotated(head, annotations?.result(node.definition))} ${braced(body)}`;
      }
      case "call":
        return `${node.tail ? "tail " : ""}call ${text(node.callee)}(${list(node.operands)})`;
      case "chain":
        return `(${text(node.first)}${node.steps.map((step) => ` ${step.operator} ${text(step.operand)}`).join("")})`;
      case "is":
        return `(${text(node.value)} is ${node.brand === undefined ? kindsText(node.kinds) : program.typeNames[node.brand]})`;
      case "array":
        return `[${list(node.operands)}]`;
      case "tuple": {
        const label = (index: number): string => (node.shape.names[index] ? `${node.shape.names[index]} = ` : "");
        const elements = node.operands.map((operand, index) => label(index) + text(operand));
        return `${program.typeNames[node.shape.typeCode]}{${elements.join(", ")}}`;
      }
      case "element":
        return `${text(node.tuple)}.${node.key}`;
      case "setElement":
        return `set ${text(node.tuple)}.${node.key} = ${text(node.value)}`;
      case "primitive":
        return `${node.name}(${list(node.operands)})`;
    }
  }

  const lines = statements(program.main.body).map(lineOf);
  const whole = `; ${program.integers} integers, ${program.reals} reals${lines.join("")}`;
  return whole.split("\n").map((line, index) => ({ text: line, ...origins[index] }));
}
