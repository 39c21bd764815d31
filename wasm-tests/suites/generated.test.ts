import { expect, test } from "vitest";
import { campaign } from "../../scripts/fuzz/campaign.js";

test.each([1, 2, 3, 4])("fifty generated programs from seed %i agree in all four modes", async (seed) => {
  const { tried, finished, difference } = await campaign(seed, 50);
  expect(difference).toBeUndefined();
  expect(finished).toBeGreaterThan(tried * 0.7);
});
