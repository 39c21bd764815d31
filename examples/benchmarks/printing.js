// Batched, as console.log for each line would be many times slower.
import { writeSync } from "node:fs";

let batch = "";
for (let n = 1; n <= 3000000; n++) {
  batch += `line ${n} has the square ${n * n}\n`;
  if (batch.length > 16384) {
    writeSync(1, batch);
    batch = "";
  }
}
writeSync(1, batch);
