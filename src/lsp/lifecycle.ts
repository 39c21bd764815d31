// The protocol's order of events: `initialize` comes first and only once, and nothing but `exit` follows `shutdown`.
// The library leaves that to the server.

import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  ResponseError,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Phase = "starting" | "serving" | "shut down";

/** Why a message is out of turn, if it is. */
function refusalOf(method: string, phase: Phase): ResponseError | undefined {
  if (method === "exit") return undefined;
  if (phase === "shut down") return new ResponseError(ErrorCodes.InvalidRequest, "the server has been shut down");
  if (phase === "starting" && method !== "initialize")
    return new ResponseError(ErrorCodes.ServerNotInitialized, "'initialize' must come first");
  if (phase === "serving" && method === "initialize")
    return new ResponseError(ErrorCodes.InvalidRequest, "the server is initialized already");
  return undefined;
}

/** Answers a request that is out of turn with an error, and drops such a notification. */
export function inProtocolOrder(writer: MessageWriter): MessageStrategy {
  let phase: Phase = "starting";
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message)) return refusalOf(message.method, phase) ? undefined : next(message);
      if (!Message.isRequest(message)) return next(message);
      const refusal = refusalOf(message.method, phase);
      if (refusal) {
        const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error: refusal.toJson() };
        return writer.write(response);
      }
      if (message.method === "initialize") phase = "serving";
      if (message.method === "shutdown") phase = "shut down";
      return next(message);
    },
  };
}
