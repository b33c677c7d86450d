// What QSharpCompiler.cs calls. Requests and answers are strings, which cross the boundary cheaply.

import { setSeed } from "./platform.js";
import { get_estimates, get_qir, initLogging, initSync, runWithNoise } from "qsharp-lang";

/**
 * @typedef {object} Request
 * @property {"qir" | "run" | "estimate"} action
 * @property {[string, string][]} sources Each file's name and text.
 * @property {import("qsharp-lang").ProjectType} language
 * @property {import("qsharp-lang").TargetProfile} [profile]
 * @property {number} [shots]
 * @property {number[]} [noise] The probabilities of an X, a Y and a Z error.
 */

/** The level of the compiler's log that holds errors only. */
const ERRORS_ONLY = 1;

/** What the compiler said when it panicked. The trap that follows says only "unreachable". */
let panic = "";

/** @param {Request} request @returns {string} */
function perform({ action, sources, language, profile = "unrestricted", shots = 1, noise }) {
  const root = { sources, languageFeatures: [], dependencies: {} };
  const program = { packageGraphSources: { root, packages: {}, hasManifest: false }, profile, projectType: language };
  if (action === "qir") {
    return get_qir(program);
  }
  if (action === "estimate") {
    return get_estimates(program, "", "[{}]");
  }
  /** @type {string[]} */
  const events = [];
  try {
    runWithNoise(program, "", (/** @type {string} */ event) => events.push(event), shots, noise, undefined);
  } catch (error) {
    // A program that does not compile is reported as a failed shot, with its places, and then thrown without them.
    if (events.length === 0 || error instanceof WebAssembly.RuntimeError) {
      throw error;
    }
  }
  return `[${events.join(",")}]`;
}

Object.assign(globalThis, {
  /** @param {number} length */
  allocate: (length) => new Uint8Array(length),

  /** @param {Uint8Array<ArrayBuffer>} wasm @param {string} seed */
  start(wasm, seed) {
    setSeed(seed);
    initSync({ module: wasm });
    initLogging((/** @type {unknown[]} */ ...entry) => {
      const message = String(entry.at(-1));
      if (message.includes("panicked")) {
        panic = message;
      }
    }, ERRORS_ONLY);
  },

  /**
   * Answers "+" and the result, "-" and the diagnostics, which the compiler throws as a string, or "!" and its panic.
   * @param {string} request
   */
  serve(request) {
    try {
      return "+" + perform(JSON.parse(request));
    } catch (error) {
      if (panic !== "") {
        return "!" + panic;
      }
      if (typeof error !== "string") {
        throw error;
      }
      return "-" + error;
    }
  },
});
