import { testProgramsIn } from "../support/language-suite.js";

testProgramsIn("wasm-tests/programs/dino");
