// All of profiling, as the command loads it: in one part, and only for `run --profile`.

export { forProfile } from "./instrument.js";
export { profileOf } from "./profile.js";
export { Recorder } from "./recorder.js";
export { formatProfile } from "./report.js";
