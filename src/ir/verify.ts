// Checks the rules that nodes.ts states and its types cannot. A violation is a fault in a front end.

import type { FunctionDefinition, Node, Program, Variable } from "./nodes.js";
import { PRIMITIVES, type Signature } from "./operations.js";
import { childrenOf, isLoop, isStatementOf } from "./walk.js";

interface Position {
  readonly mayBreak: boolean;
  readonly mayReturn: boolean;
  readonly isResult: boolean;
  readonly inBlock: boolean;
}

const OPERAND: Position = { mayBreak: false, mayReturn: false, isResult: false, inBlock: false };

function declaresFunction(node: Node | undefined): node is Node & { kind: "let" } {
  return node?.kind === "let" && node.value.kind === "function";
}

/** Gives what is wrong with a program; nothing if it is well formed. */
export function verify(program: Program): string[] {
  const problems: string[] = [];
  const seen = new Set<Node>();
  const declared = new Set<Variable>();
  const visible = new Set<Variable>();

  function expect(condition: boolean, problem: string): void {
    if (!condition) problems.push(problem);
  }

  function declare(variable: Variable): void {
    expect(!declared.has(variable), `'${variable.name}' is declared twice`);
    declared.add(variable);
    visible.add(variable);
  }

  function checkFunction(definition: FunctionDefinition): void {
    expect(!definition.variadic || definition.parameters.length === 1, "a variadic function has one parameter");
    definition.parameters.forEach(declare);
    check(definition.body, { ...OPERAND, mayReturn: true, isResult: definition !== program.main });
    for (const parameter of definition.parameters) visible.delete(parameter);
  }

  function checkBlock(block: Node & { kind: "block" }, position: Position): void {
    const { body } = block;
    body.forEach((node, index) => {
      if (block === program.main.body && !declaresFunction(body[index - 1])) {
        for (let ahead = index, next = body[ahead]; declaresFunction(next); next = body[++ahead])
          visible.add(next.variable);
      }
      check(node, { ...position, isResult: position.isResult && index === body.length - 1, inBlock: true });
    });
    for (const node of body) if (node.kind === "let") visible.delete(node.variable);
  }

  function checkRules(node: Node, position: Position): void {
    // Analyses keep their facts by node, so a shared node would get another's.
    expect(!seen.has(node), `a '${node.kind}' node is used twice`);
    seen.add(node);
    if (node.kind === "get" || node.kind === "set")
      expect(visible.has(node.variable), `'${node.variable.name}' is out of scope`);
    if (node.kind === "let") expect(position.inBlock, `'${node.variable.name}' is declared outside a block`);
    if (node.kind === "break") expect(position.mayBreak, "'break' is outside a loop or inside an operand");
    if (node.kind === "return") expect(position.mayReturn, "'return' is inside an operand");
    if (node.kind === "call") expect(!node.tail || position.isResult, "a tail call is not its function's result");
    if (node.kind === "tuple")
      expect(node.shape.names.length === node.operands.length, "a tuple does not fit its shape");
    if (node.kind === "primitive") {
      const { operands }: Signature = PRIMITIVES[node.name];
      expect(
        typeof operands === "number" || operands.length === node.operands.length,
        `'${node.name}' has the wrong operand count`,
      );
    }
  }

  function check(node: Node, position: Position): void {
    checkRules(node, position);
    if (node.kind === "block") {
      checkBlock(node, position);
      return;
    }
    if (node.kind === "function") checkFunction(node.definition);
    if (declaresFunction(node)) visible.add(node.variable);
    const loopVariable = node.kind === "count" || node.kind === "each" ? node.variable : undefined;
    for (const child of childrenOf(node)) {
      if (!isStatementOf(node, child)) {
        check(child, OPERAND);
      } else if (isLoop(node)) {
        if (loopVariable) declare(loopVariable);
        check(child, { ...OPERAND, mayBreak: true, mayReturn: position.mayReturn });
        if (loopVariable) visible.delete(loopVariable);
      } else {
        check(child, { ...position, inBlock: false });
      }
    }
    if (node.kind === "let") declare(node.variable);
  }

  checkFunction(program.main);
  return problems;
}
