// The code and the data that let a program and JavaScript call each other. runtime/heap/boundary.ts has the rest.

import binaryen from "binaryen";
import { CODE_INDEX, RECORD_DESCRIPTOR, VARIADIC, WORD } from "../../runtime/heap/layout.js";
import type { BoundarySettings } from "../../runtime/host/metadata.js";
import type { Boundary } from "../ir/boundary.js";
import type { FunctionDefinition, Node, Program } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import { nodesIn } from "../ir/walk.js";
import type { Assembler, Expression } from "./assembler.js";
import type { Constants } from "./constants.js";
import { TABLE } from "./emit/statics.js";

/** What the host calls, as runtime/host/boundary.ts declares it. */
const EXPORTS = `unwind push call callOnNumbers hold release isAlive
  make makeReal makeInteger makeString makeArray makeTuple setName makeFunction
  type word textAddress textLength integer
  listLength keys item setItem entry setEntry shape element setElement`.split(/\s+/);

/** Room on the shadow stack for arguments, and for code that is entered again while it runs. */
export const BOUNDARY_STACK_BYTES = 16 << 20;

function allNodes(program: Program): Node[] {
  const nodes = nodesIn(program.main.body);
  for (const node of nodes) {
    if (node.kind === "function") for (const inner of nodesIn(node.definition.body)) nodes.push(inner);
  }
  return nodes;
}

/**
 * Defines `invoke(callee, count, operands)`, by which the runtime calls one of the program's closures; see
 * runtime/heap/program.ts. A `call_indirect` has a fixed signature, so the body has one for each arity.
 */
function defineInvoke(asm: Assembler, definitions: readonly FunctionDefinition[]): void {
  const { module } = asm;
  const callee = (): Expression => module.local.get(0, binaryen.i64);
  const count = (): Expression => module.local.get(1, binaryen.i32);
  const operand = (index: number): Expression => asm.load("i64", module.local.get(2, binaryen.i32), index * WORD);
  const arities = [...new Set(definitions.map(({ parameters }) => parameters.length))].sort((a, b) => a - b);
  const cases = arities.map((arity) => {
    const operands = [callee(), ...Array.from({ length: arity }, (_, index) => operand(index))];
    const index = asm.load("i32", asm.load("i32", asm.low(callee()), RECORD_DESCRIPTOR), CODE_INDEX);
    const signature = binaryen.createType(operands.map(() => binaryen.i64));
    const call = module.call_indirect(TABLE, index, operands, signature, binaryen.i64);
    return module.if(asm.i32.eq(count(), asm.int32(arity)), module.return(call));
  });
  const parameters = binaryen.createType([binaryen.i64, binaryen.i32, binaryen.i32]);
  module.addFunction(
    asm.linker.require("invoke"),
    parameters,
    binaryen.i64,
    [],
    asm.block([...cases, module.unreachable()]),
  );
}

/** Lengthens the function table by one entry, and gives its index. */
function appendToTable(asm: Assembler, name: string): number {
  const { module } = asm;
  const size = binaryen.getTableInfo(module.getTable(TABLE)).initial;
  module.removeTable(TABLE);
  module.addTable(TABLE, size + 1, size + 1);
  module.addActiveElementSegment(TABLE, name, [name], asm.int32(size));
  return size;
}

/** Gives the statement that must run before the program, and the settings that the host needs. */
export function addBoundary(
  asm: Assembler,
  constants: Constants,
  program: Program,
  boundary: Boundary,
): { start: Expression; settings: BoundarySettings } {
  const nodes = allNodes(program);
  defineInvoke(
    asm,
    nodes.flatMap((node) => (node.kind === "function" ? [node.definition] : [])),
  );
  for (const name of EXPORTS) asm.module.addFunctionExport(asm.linker.require(name), name);
  const hostDescriptor = constants.functionDescriptor(
    appendToTable(asm, asm.linker.requireAtOnce("callHost")),
    VARIADIC,
    0,
  );

  const shapes = new Map(nodes.flatMap((node) => (node.kind === "tuple" ? [[shapeKey(node.shape), node.shape]] : [])));
  const names = new Set([
    ...[...shapes.values()].flatMap((shape) => shape.names.filter((name) => name !== "")),
    ...nodes.flatMap((node) => ("key" in node && typeof node.key === "string" ? [node.key] : [])),
  ]);
  const settings: BoundarySettings = {
    imports: boundary.imports,
    exports: boundary.exports.map(({ name }) => name),
    // The host finds the addresses of the program's element names, and of its tuples' lists of names ("shapes"), here,
    // by their JSON.
    known: [
      ...[...names].map((name) => [JSON.stringify(name), constants.string(name)] as const),
      ...[...shapes.values()].map((shape) => {
        const keys = shape.names.map((name, index) => name || index + 1);
        return [JSON.stringify(keys), constants.shape(shape)] as const;
      }),
    ],
  };
  return { start: asm.runtime("startBoundary", asm.int32(hostDescriptor)), settings };
}
