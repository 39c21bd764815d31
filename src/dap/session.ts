// The requests of the Debug Adapter Protocol. Each is answered, with an error if need be, and none ends the session but
// `disconnect`.

import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { BreakpointEvent, DebugSession, InitializedEvent, OutputEvent, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { CompileError } from "../source/diagnostics.js";
import { EvaluationError } from "../stepper/expressions.js";
import type { Motion } from "../stepper/stepper.js";
import { Arguments, Refusal } from "./arguments.js";
import { Breakpoints, type Kept } from "./breakpoints.js";
import { Execution, INPUT, THREAD } from "./execution.js";
import { pathOf } from "./launch.js";

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsStepBack: true,
  supportsExceptionInfoRequest: true,
  supportsTerminateRequest: true,
  supportsDelayedStackTraceLoading: true,
};

const MOTIONS: ReadonlyMap<string, Motion> = new Map([
  ["continue", "continue"],
  ["next", "over"],
  ["stepIn", "into"],
  ["stepOut", "out"],
  ["stepBack", "backOver"],
  ["reverseContinue", "backContinue"],
]);

const REFUSED = 1;

export class Session extends DebugSession {
  private readonly breakpoints = new Breakpoints();
  private execution: Execution | undefined;
  private isConfigured = false;
  private wantsUris = false;

  constructor() {
    super();
    this.setDebuggerLinesStartAt1(true);
    this.setDebuggerColumnsStartAt1(true);
  }

  receive(body: string): void {
    let message: Partial<DebugProtocol.Request>;
    try {
      message = Object(JSON.parse(body));
    } catch {
      message = {};
    }
    if (message.type === "request") this.dispatchRequest({ seq: 0, command: "", ...message, type: "request" });
    else if (message.type !== "response") this.sendEvent(new OutputEvent("ignored a message that is no request\n"));
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    try {
      const given = new Arguments(request.arguments);
      if (request.command === "initialize") {
        // The library notes how the editor counts lines and columns, and then calls `initializeRequest`.
        this.wantsUris = given.text("pathFormat") === "uri";
        super.dispatchRequest({ ...request, arguments: { ...Object(request.arguments), pathFormat: "path" } });
        return;
      }
      response.body = this.answer(request.command, given);
      this.sendResponse(response);
    } catch (error) {
      this.refuse(response, error);
    }
  }

  private refuse(response: DebugProtocol.Response, error: unknown): void {
    const isExpected = error instanceof Refusal || error instanceof EvaluationError || error instanceof CompileError;
    const message = `${isExpected ? "" : "internal error: "}${(error as Error).message}`;
    if (error instanceof CompileError) this.sendEvent(new OutputEvent(`${error.format()}\n`, "stderr"));
    // The message may have braces of the user's in it, so it goes as a variable and not as the format.
    const showUser = response.command === "launch";
    this.sendErrorResponse(response, { id: REFUSED, format: "{_message}", variables: { _message: message }, showUser });
  }

  protected override initializeRequest(response: DebugProtocol.InitializeResponse): void {
    response.body = CAPABILITIES;
    this.sendResponse(response);
    this.sendEvent(new InitializedEvent());
  }

  private get running(): Execution {
    if (this.execution === undefined) throw new Refusal("no program has been launched");
    return this.execution;
  }

  /** Gives the response's body. */
  private answer(command: string, given: Arguments): object | undefined {
    const motion = MOTIONS.get(command);
    if (motion !== undefined) {
      this.running.move(motion);
      return command === "continue" ? { allThreadsContinued: true } : undefined;
    }
    switch (command) {
      case "threads":
        return { threads: [{ id: THREAD, name: "program" }] };
      case "setBreakpoints":
        return this.setBreakpoints(given);
      case "setExceptionBreakpoints":
        return {};
      case "stackTrace":
        return this.stackTrace(given);
      case "scopes":
        return { scopes: this.running.inspect().scopes(given.count("frameId") ?? given.missing("frameId")) };
      case "variables":
        return this.variables(given);
      case "evaluate":
        return this.evaluate(given);
      case "exceptionInfo":
        return this.exceptionInfo();
      default:
        this.perform(command, given);
        return undefined;
    }
  }

  private perform(command: string, given: Arguments): void {
    switch (command) {
      case "launch":
        this.launch(given);
        break;
      case "configurationDone":
        this.isConfigured = true;
        this.execution?.begin();
        break;
      case "pause":
        this.running.pause();
        break;
      case INPUT:
        this.running.supply(given.text("text"));
        break;
      case "terminate":
        this.running.terminate();
        break;
      case "disconnect":
        this.execution?.terminate();
        this.shutdown();
        break;
      default:
        throw new Refusal(`the request '${command}' is not supported`);
    }
  }

  private launch(given: Arguments): void {
    if (this.execution) throw new Refusal("a program has been launched already");
    this.execution = new Execution(given, (event) => this.sendEvent(event));
    for (const moved of this.breakpoints.place(this.execution.launched))
      this.sendEvent(new BreakpointEvent("changed", this.describe(moved)));
    if (this.isConfigured) this.execution.begin();
  }

  private describe({ id, placement, line }: Kept): DebugProtocol.Breakpoint {
    return "line" in placement
      ? { id, verified: true, line: this.convertDebuggerLineToClient(placement.line) }
      : { id, verified: false, line: this.convertDebuggerLineToClient(line), message: placement.problem };
  }

  private setBreakpoints(given: Arguments): DebugProtocol.SetBreakpointsResponse["body"] {
    const path = pathOf(new Arguments(given.raw("source")).text("path") ?? given.missing("source.path"));
    const list = given.list("breakpoints") ?? given.list("lines")?.map((line) => ({ line })) ?? [];
    const wanted = list.map((each) => {
      const breakpoint = new Arguments(each);
      const line = this.convertClientLineToDebugger(breakpoint.count("line") ?? breakpoint.missing("line"));
      return { line, condition: breakpoint.text("condition") };
    });
    const kept = this.breakpoints.set(path, wanted, this.execution?.launched);
    return { breakpoints: kept.map((breakpoint) => this.describe(breakpoint)) };
  }

  private stackTrace(given: Arguments): DebugProtocol.StackTraceResponse["body"] {
    const inspection = this.running.inspect();
    const frames = inspection.frames(given.count("startFrame") ?? 0, given.count("levels") ?? 0);
    const stackFrames = frames.map(({ id, name, place: { file, line, column } }) => ({
      id,
      name,
      source: { name: basename(file), path: this.wantsUris ? pathToFileURL(file).href : pathOf(file) },
      line: this.convertDebuggerLineToClient(line),
      column: this.convertDebuggerColumnToClient(column),
    }));
    return { stackFrames, totalFrames: inspection.calls.length };
  }

  private variables(given: Arguments): DebugProtocol.VariablesResponse["body"] {
    const reference = given.count("variablesReference") ?? given.missing("variablesReference");
    const [start, count] = [given.count("start") ?? 0, given.count("count") ?? 0];
    return { variables: this.running.inspect().variables(reference, given.text("filter"), start, count) };
  }

  private evaluate(given: Arguments): DebugProtocol.EvaluateResponse["body"] {
    const expression = given.text("expression") ?? given.missing("expression");
    const context = given.text("context");
    if (context !== "repl" || !this.running.isReading)
      return this.running.inspect().evaluate(expression, given.count("frameId") ?? 1, context);
    this.running.supply(`${expression}\n`);
    return { result: "", variablesReference: 0 };
  }

  private exceptionInfo(): DebugProtocol.ExceptionInfoResponse["body"] {
    this.running.inspect();
    const { error } = this.running.launched.stepper.run.progress;
    if (error === undefined) throw new Refusal("the program has not failed");
    const description = error.hint ? `${error.reason}\nhint: ${error.hint}` : error.reason;
    return { exceptionId: "runtime error", description, breakMode: "always" };
  }
}
