// Our side of the conversation with the script runner, runner/Program.cs.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { UserError } from '../../diagnostics/errors.js';
import { realClock, type Clock } from '../../engine/clock.js';
import { CallFailure, type HttpHeaders, type HttpReply, type HttpRequest } from '../../engine/services.js';
import { compileScript } from './compile.js';
import { requireSdk } from './sdk.js';

interface ScriptRun {
  readonly operationId: string;
  readonly request: HttpRequest;
  /** `Context.SendAsync`. A `CallFailure` reaches the script; any other error abandons the run. */
  readonly send: (request: HttpRequest & { readonly url: string }, signal: AbortSignal) => Promise<HttpReply>;
  readonly clock?: Clock;
}

interface Wire {
  readonly headers: HttpHeaders;
  /** In Base64. */
  readonly body: string | null;
}

type Message = { readonly run: number } & (
  | (Wire & { readonly kind: 'send'; readonly id: number; readonly method: string; readonly url: string })
  | { readonly kind: 'sleep'; readonly id: number; readonly delay: number }
  | (Wire & { readonly kind: 'done'; readonly status: number; readonly error?: string })
);

interface Pending extends ScriptRun {
  readonly stop: AbortController;
  readonly resolve: (reply: HttpReply) => void;
  readonly reject: (error: unknown) => void;
}

const IDLE_MILLISECONDS = 10 * 60_000;
const LONGEST_COMPLAINT = 2000;

/** Runs a script in a process that starts when it is needed, and never keeps ours alive while it is idle. */
export class ScriptProcess {
  readonly #command: string;
  readonly #program: string;
  #child?: ChildProcessWithoutNullStreams;
  #idle?: NodeJS.Timeout;
  readonly #pending = new Map<number, Pending>();
  #lastRun = 0;

  private constructor(command: string, program: string) {
    this.#command = command;
    this.#program = program;
  }

  static async compile(script: string): Promise<ScriptProcess> {
    const sdk = requireSdk();
    return new ScriptProcess(sdk.command, await compileScript(sdk, script));
  }

  async run(task: ScriptRun): Promise<HttpReply> {
    const run = ++this.#lastRun;
    const stop = new AbortController();
    const { operationId, request, clock } = task;
    this.#child ??= this.#start();
    try {
      return await new Promise<HttpReply>((resolve, reject) => {
        this.#pending.set(run, { ...task, stop, resolve, reject });
        this.#holdWhileBusy();
        this.#post({ kind: 'run', run, operationId, now: clock?.now(), ...request, ...onWire(request) });
      });
    } finally {
      stop.abort();
      this.#pending.delete(run);
      this.#holdWhileBusy();
    }
  }

  /** Ends the process, which must be idle. The next run starts another. */
  stop(): void {
    clearTimeout(this.#idle);
    this.#child?.stdin.end();
    this.#child = undefined;
  }

  #start(): ChildProcessWithoutNullStreams {
    // An idle thread of .NET's pool otherwise spins, on a core that we need in order to answer it.
    const env = {
      ...process.env,
      DOTNET_EnableDiagnostics: '0',
      DOTNET_ThreadPool_UnfairSemaphoreSpinLimit: '0',
    };
    const child = spawn(this.#command, ['exec', this.#program], { env, windowsHide: true });
    let complaint = '';
    const onEnd = (): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      const error = new UserError(`The connector's script stopped. ${complaint}`.trim());
      for (const { reject } of this.#pending.values()) reject(error);
    };
    child.on('error', onEnd).on('close', onEnd);
    child.stdin.on('error', onEnd);
    child.stderr.on('data', (data) => (complaint = `${complaint}${data}`.slice(0, LONGEST_COMPLAINT)));
    createInterface({ input: child.stdout }).on('line', (line) => {
      const message = JSON.parse(line) as Message;
      const run = this.#pending.get(message.run);
      if (run) this.#receive(message, run).catch(run.reject);
    });
    return child;
  }

  async #receive(message: Message, { send, clock, stop, resolve }: Pending): Promise<void> {
    if (message.kind === 'done') {
      if (message.error) throw new UserError(`The connector's script failed: ${message.error}`);
      return resolve({ status: message.status, ...offWire(message) });
    }
    const { id } = message;
    if (message.kind === 'sleep') {
      await (clock ?? realClock).sleep(message.delay, stop.signal);
      return this.#post({ id, now: clock?.now() });
    }
    try {
      const reply = await send(
        { method: message.method, url: message.url, ...offWire(message) },
        stop.signal,
      );
      this.#post({ id, status: reply.status, ...onWire(reply) });
    } catch (error) {
      this.#post({ id });
      if (!(error instanceof CallFailure)) throw error;
    }
  }

  #post(message: object): void {
    this.#child?.stdin.write(`${JSON.stringify(message)}\n`);
  }

  #holdWhileBusy(): void {
    const child = this.#child;
    clearTimeout(this.#idle);
    if (!child) return;
    const isBusy = this.#pending.size > 0;
    for (const handle of [child, ...(child.stdio.slice(0, 3) as Socket[])])
      handle[isBusy ? 'ref' : 'unref']();
    if (!isBusy) this.#idle = setTimeout(() => this.stop(), IDLE_MILLISECONDS).unref();
  }
}

function onWire({ headers = {}, body }: Pick<HttpReply, 'headers' | 'body'>): Wire {
  return { headers, body: body === undefined ? null : Buffer.from(body).toString('base64') };
}

function offWire({ headers, body }: Wire): Pick<HttpReply, 'headers' | 'body'> {
  return { headers, body: body === null ? undefined : Buffer.from(body, 'base64') };
}
