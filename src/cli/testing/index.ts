// `dwasm test` and `dwasm conform`. They run on the main thread, which alone hears of Ctrl-C, and mostly wait for
// other processes or threads.

import type { ConformJob, TestJob } from "../jobs.js";
import { statusAfter } from "../outcome.js";
import { conformCommand } from "./conform.js";
import { testCommand } from "./test.js";

export async function testingCommand(job: TestJob | ConformJob): Promise<never> {
  const command = job.command === "test" ? testCommand(job) : conformCommand(job);
  process.exit(await command.catch(statusAfter));
}
