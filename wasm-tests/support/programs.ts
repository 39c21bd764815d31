// The repository's files and test programs. They are read in scripts/support, since scripts/hosts runs them too.

export { filesIn, programsIn, ROOT, readText } from "../../scripts/support/programs.js";
