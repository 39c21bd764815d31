// What the host may reach inside a module, besides running and flushing it.

export { caller, place, unlikely } from "./failures";
