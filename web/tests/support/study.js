import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

/** @import { ChildProcess } from "node:child_process" */

/** @typedef {{url: string, pilot_url: string, progress_url: string}} Links */

/** A study's folder, and the real server on it, on loopback. */
export class ServedStudy {
  folder = mkdtempSync(join(tmpdir(), "hairpin-study-"));
  /** @type {Links} */
  links = { url: "", pilot_url: "", progress_url: "" };
  /** @type {ChildProcess | undefined} */
  process;
  /** What the server has written to standard error. */
  warnings = "";
  #binary = process.env.HAIRPIN_BINARY ?? "hairpin";

  /** @param {string} protocol */
  constructor(protocol) {
    writeFileSync(join(this.folder, "study.toml"), protocol);
  }

  /**
   * Starts the server, on the port that it had before if it has run.
   * @param {string[]} [wrapper] A command that runs the rest of its arguments.
   * @returns {Promise<void>}
   */
  async start(wrapper = []) {
    const address = this.links.url ? new URL(this.links.url).host : "127.0.0.1:0";
    const flags = ["--json", "--listen", address, "--web", process.env.HAIRPIN_SITE ?? ""];
    const [program, ...rest] = [...wrapper, this.#binary, "study", "serve", this.folder, ...flags];
    const server = spawn(program, rest);
    this.process = server;
    server.stderr.on("data", (text) => (this.warnings += text));
    for await (const line of createInterface({ input: server.stdout })) {
      this.links = JSON.parse(line);
      return;
    }
    throw new Error(`The server did not start: ${this.warnings}`);
  }

  /** @returns {Promise<void>} */
  async kill() {
    if (this.process?.exitCode === null && this.process.kill("SIGKILL")) await once(this.process, "exit");
    this.process = undefined;
  }

  /** @returns {Promise<void>} */
  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }

  /**
   * Runs another of the study's commands.
   * @param {string} command
   * @param {string[]} rest
   * @returns {string}
   */
  run(command, ...rest) {
    return execFileSync(this.#binary, ["study", command, this.folder, ...rest], { encoding: "utf8", stdio: "pipe" });
  }

  /** @returns {Map<string, Record<string, any>[]>} The lines of each record, by its participant. */
  records() {
    const data = join(this.folder, "data");
    const files = readdirSync(data).filter((name) => name.endsWith(".jsonl"));
    const texts = files.map((name) => readFileSync(join(data, name), "utf8"));
    const records = texts.map((text) => text.trim().split("\n").map((line) => JSON.parse(line)));
    return new Map(records.map((lines) => [lines[0].id, lines]));
  }

  /**
   * One of the report's tables, as Python's `csv` reads it.
   * @param {string} name
   * @returns {Record<string, string>[]}
   */
  table(name) {
    const script = "import csv, json, sys; print(json.dumps(list(csv.DictReader(open(sys.argv[1], encoding='utf-8-sig')))))";
    return JSON.parse(execFileSync("python3", ["-c", script, join(this.folder, name)], { encoding: "utf8", maxBuffer: 2 ** 28 }));
  }
}
