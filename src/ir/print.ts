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

/** What is still to be printed: text, a node, or something to do on getting there. */
type Part = string | Node | (() => void);

function separated(items: readonly (readonly Part[])[]): Part[] {
  return items.flatMap((item, index) => (index > 0 ? [", ", ...item] : item));
}

export function listProgram(program: Program, annotations?: Annotations): Listing {
  const names = new Map<Variable, string>();
  const uses = new Map<string, number>();
  const lines: ListingLine[] = [];
  let line = { text: `; ${program.integers} integers, ${program.reals} reals` };
  /** Where each statement comes from that is being printed, outermost first. */
  const origins: Omit<ListingLine, "text">[] = [];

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
  const list = (nodes: readonly Node[]): Part[] => separated(nodes.map((node) => [node]));

  function newLine(): void {
    lines.push(line);
    line = { text: "  ".repeat(origins.length - 1), ...origins.at(-1) };
  }

  function statementsIn(node: Node): Part[] {
    const enter = (statement: Node): void => {
      const outer = origins.at(-1);
      origins.push({
        span: spanIn(statement) ?? outer?.span,
        fold: isLibraryFunction(statement) ? "the library" : outer?.fold,
      });
      newLine();
    };
    return (node.kind === "block" ? node.body : [node]).flatMap((statement) => [
      () => enter(statement),
      statement,
      () => void origins.pop(),
    ]);
  }

  function braced(node: Node): Part[] {
    const inside = statementsIn(node);
    return inside.length === 0 ? ["{}"] : ["{", ...inside, newLine, "}"];
  }

  function partsOf(node: Node): Part[] {
    switch (node.kind) {
      case "constant":
        return [constantText(node.value)];
      case "get":
        return [nameOf(node.variable)];
      case "let":
        return [`let ${declaration(node.variable)} = `, node.value];
      case "set":
        return [`set ${nameOf(node.variable)} = `, node.value];
      case "block":
        return braced(node);
      case "if": {
        const { alternative } = node;
        const hasElse = alternative.kind !== "constant" || alternative.value !== null;
        const otherwise = hasElse ? [" else ", ...braced(alternative)] : [];
        return ["if ", node.condition, " ", ...braced(node.consequent), ...otherwise];
      }
      case "while":
        return ["while ", node.condition, " ", ...braced(node.body)];
      case "count":
        return [`count ${declaration(node.variable)} from `, node.from, " to ", node.to, " ", ...braced(node.body)];
      case "each":
        return [`each ${declaration(node.variable)} in `, node.collection, " ", ...braced(node.body)];
      case "break":
        return ["break"];
      case "return":
        return ["return ", node.value];
      case "function": {
        const { name, variadic, parameters, body } = node.definition;
        const head = `function ${name}(${variadic ? "..." : ""}${parameters.map(declaration).join(", ")})`;
        return [`${annotated(head, annotations?.result(node.definition))} `, ...braced(body)];
      }
      case "call":
        return [`${node.tail ? "tail " : ""}call `, node.callee, "(", ...list(node.operands), ")"];
      case "chain":
        return ["(", node.first, ...node.steps.flatMap(({ operator, operand }) => [` ${operator} `, operand]), ")"];
      case "is":
        return [
          "(",
          node.value,
          ` is ${node.brand === undefined ? kindsText(node.kinds) : program.typeNames[node.brand]})`,
        ];
      case "array":
        return ["[", ...list(node.operands), "]"];
      case "tuple": {
        const label = (index: number): string => (node.shape.names[index] ? `${node.shape.names[index]} = ` : "");
        const elements = separated(node.operands.map((operand, index) => [label(index), operand]));
        return [`${program.typeNames[node.shape.typeCode]}{`, ...elements, "}"];
      }
      case "element":
        return [node.tuple, `.${node.key}`];
      case "setElement":
        return ["set ", node.tuple, `.${node.key} = `, node.value];
      case "primitive":
        return [`${node.name}(`, ...list(node.operands), ")"];
    }
  }

  // A stack of our own, as a program may nest deeper than that of a browser's worker allows.
  const waiting = statementsIn(program.main.body).reverse();
  for (let part = waiting.pop(); part !== undefined; part = waiting.pop()) {
    if (typeof part === "string") line.text += part;
    else if (typeof part === "function") part();
    else for (const inner of partsOf(part).reverse()) waiting.push(inner);
  }
  return [...lines, line];
}
