// The extension's package.json, and the grammars and configurations that it names.

import { LANGUAGE_NAMES, LANGUAGES, type LanguageName } from "../../src/languages/index.js";
import { LAYOUTS } from "../../src/service/format/layouts.js";
import { grammarOf } from "../textmate.js";
import { configurationOf } from "./configuration.js";

export const NAME = "dwasm";
export const DESCRIPTION = "Project D, Luna, L4850, JPP and DINO: colours, errors as you type, formatting and running";
/** The oldest that vscode-languageclient supports. */
export const ENGINE = "^1.91.0";

/** `d` belongs to Digital Mars D, so ours have a prefix. */
const idOf = (name: LanguageName): string => `dwasm-${name}`;
const IS_OURS = "resourceLangId =~ /^dwasm-/";

function contributions(): object {
  const setting = (description: string): object => ({ type: "boolean", default: false, scope: "window", description });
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
    commands: [{ command: "dwasm.run", title: "Run File", category: "dwasm", icon: "$(play)" }],
    menus: {
      commandPalette: [{ command: "dwasm.run", when: IS_OURS }],
      "editor/title/run": [{ command: "dwasm.run", when: IS_OURS }],
    },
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
      categories: ["Programming Languages", "Formatters"],
      main: "./extension.cjs",
      activationEvents: LANGUAGE_NAMES.map((name) => `onLanguage:${idOf(name)}`),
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
