// The extension's package.json, and the grammars and configurations that it names.

import { LANGUAGE_NAMES, LANGUAGES, type LanguageName } from "../../src/languages/index.js";
import { LAYOUTS } from "../../src/service/format/layouts.js";
import { grammarOf } from "../textmate.js";
import { configurationOf } from "./configuration.js";

export const NAME = "dwasm";
export const DESCRIPTION =
  "Project D, Luna, L4850, JPP and DINO: colours, errors as you type, formatting, running and debugging";
/** The oldest that vscode-languageclient supports. */
export const ENGINE = "^1.91.0";

/** `d` belongs to Digital Mars D, so ours have a prefix. */
const idOf = (name: LanguageName): string => `dwasm-${name}`;
const IS_OURS = "resourceLangId =~ /^dwasm-/";

const COMMANDS = [
  { command: "dwasm.run", title: "Run File", category: "dwasm", icon: "$(play)" },
  { command: "dwasm.debug", title: "Debug File from Its Start", category: "dwasm", icon: "$(debug-alt)" },
];

function debuggerContribution(): object {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code puts the open file's path in its place
  const usual = { type: NAME, request: "launch", name: "Debug the open file", program: "${file}" };
  const properties = {
    program: { type: "string", description: "The source file.", default: usual.program },
    stopOnEntry: { type: "boolean", description: "Stop before the first statement.", default: true },
    input: { type: "string", description: "All of the program's input. Without it, you are asked for each line." },
    language: { enum: LANGUAGE_NAMES, description: "By default the file's language, or else its suffix, decides." },
    strict: { type: "boolean", description: "Refuse the extensions to D." },
    bigint: { type: "boolean", description: "Give D and JPP unbounded integers." },
    seed: { type: ["integer", "string"], description: "Fixes the numbers that random gives." },
  };
  return {
    type: NAME,
    label: NAME,
    languages: LANGUAGE_NAMES.map(idOf),
    configurationAttributes: { launch: { required: ["program"], properties } },
    initialConfigurations: [usual],
  };
}

function contributions(): object {
  const setting = (description: string): object => ({ type: "boolean", default: false, scope: "window", description });
  const menu = COMMANDS.map(({ command }) => ({ command, when: IS_OURS }));
  return {
    languages: LANGUAGE_NAMES.map((name) => ({
      id: idOf(name),
      aliases: [name === "d" ? "Project D" : LANGUAGES[name].title],
      extensions: LANGUAGES[name].suffixes.filter((suffix) => suffix !== ".txt"),
      configuration: `./languages/${name}.json`,
    })),
    grammars: LANGUAGE_NAMES.map((name) => ({
      language: idOf(name),
      scopeName: `source.${idOf(name)}`,
      path: `./grammars/${name}.json`,
    })),
    breakpoints: LANGUAGE_NAMES.map((name) => ({ language: idOf(name) })),
    debuggers: [debuggerContribution()],
    commands: COMMANDS,
    menus: { commandPalette: menu, "editor/title/run": menu },
    keybindings: [{ command: "dwasm.run", key: "ctrl+f5", when: `editorTextFocus && ${IS_OURS}` }],
    configuration: {
      title: "dwasm",
      properties: {
        "dwasm.strict": setting("Refuse the extensions to D, as --strict does."),
        "dwasm.bigint": setting("Give D and JPP unbounded integers, as --bigint does."),
      },
    },
    configurationDefaults: Object.fromEntries(
      LANGUAGE_NAMES.map((name) => [
        `[${idOf(name)}]`,
        {
          "editor.tabSize": LAYOUTS[name].indentWidth,
          "editor.insertSpaces": true,
          "editor.detectIndentation": false,
          // Many lines end in a keyword. Enter must then start a new line, and not accept the word that is already there.
          "editor.acceptSuggestionOnEnter": "smart",
        },
      ]),
    ),
  };
}

/** By their paths in the extension. */
export function generatedFiles(version: string): Record<string, object> {
  return {
    "package.json": {
      name: NAME,
      publisher: NAME,
      displayName: NAME,
      description: DESCRIPTION,
      version,
      engines: { vscode: ENGINE },
      categories: ["Programming Languages", "Formatters", "Debuggers"],
      main: "./extension.cjs",
      activationEvents: [...LANGUAGE_NAMES.map((name) => `onLanguage:${idOf(name)}`), `onDebugResolve:${NAME}`],
      // Checking a program never runs it.
      capabilities: { untrustedWorkspaces: { supported: true } },
      contributes: contributions(),
    },
    ...Object.fromEntries(
      LANGUAGE_NAMES.flatMap((name) => [
        [`grammars/${name}.json`, grammarOf(idOf(name), LANGUAGES[name])],
        [`languages/${name}.json`, configurationOf(name)],
      ]),
    ),
  };
}
