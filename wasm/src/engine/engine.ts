import version from "embedded:version";
import { messageOf, QuadriconsError } from "../errors.js";
import type { Operations } from "../operations.js";
import { compiledEngine, compiledExtension } from "./binary.js";
import type { Reply, Request } from "./protocol.js";
import { unwatch, watch } from "./signals.js";
import { type StartThread, startWorker, type Thread } from "./threads.js";

export type OperationName = keyof Operations;
export type InputOf<K extends OperationName> = Parameters<Operations[K]>[1];
type PartsOf<T> = T extends
  | Generator<infer Yield, infer Return, infer Next>
  | AsyncGenerator<infer Yield, infer Return, infer Next>
  ? [Yield, Return, Next]
  : [never, T, never];
type YieldOf<K extends OperationName> = PartsOf<ReturnType<Operations[K]>>[0];
export type OutputOf<K extends OperationName> = PartsOf<ReturnType<Operations[K]>>[1];
type NextOf<K extends OperationName> = PartsOf<ReturnType<Operations[K]>>[2];

/** An operation in the worker, stepped from here, one step at a time. */
export interface Call<K extends OperationName> {
  /** The first step starts the operation and, as with any generator, takes no input. */
  next(
    input?: NextOf<K>,
    transfer?: ArrayBuffer[],
  ): Promise<IteratorResult<YieldOf<K>, OutputOf<K>>>;
  /** Ends the operation if it still runs; its steps then reject with the reason. */
  cancel(reason?: unknown): void;
}

interface Waiter {
  resolve(step: IteratorResult<never, never>): void;
  reject(reason: unknown): void;
}

/** The caller's side of one engine. */
export class Engine {
  /** Whether it runs on the caller's thread, as the command line's does. */
  readonly inPlace: boolean;
  readonly #thread: Promise<Thread>;
  readonly #waiting = new Map<number, Waiter>();
  #calls = 0;
  #failure: QuadriconsError | undefined;

  constructor(start: StartThread = startWorker, module = compiledEngine()) {
    this.inPlace = start !== startWorker;
    const starting = start((reply) => this.#receive(reply));
    this.#thread = Promise.all([starting, module]).then(
      ([thread, module]) => {
        thread.send({ type: "boot", module }, []);
        thread.hold(this.#waiting.size > 0);
        return thread;
      },
      async (thrown) => {
        this.#fail(thrown);
        (await starting).stop();
        throw thrown;
      },
    );
    this.#thread.catch(() => {});
  }

  get alive(): boolean {
    return this.#failure === undefined;
  }

  /** Prepares an operation. Any of the signals cancels it. */
  call<K extends OperationName>(
    operation: K,
    input: InputOf<K>,
    signals: readonly (AbortSignal | undefined)[] = [],
  ): Call<K> {
    const call = ++this.#calls;
    let started = false;
    let ended: { reason: unknown } | undefined;
    const end = (reason?: unknown): void => {
      ended ??= { reason };
      for (const signal of signals) if (signal) unwatch(signal, cancel);
    };
    const cancel = (reason?: unknown): void => {
      if (ended) return;
      end(reason);
      this.#settle(call)?.reject(reason);
      if (started) this.#send({ type: "cancel", call });
    };
    for (const signal of signals) signal?.throwIfAborted();
    for (const signal of signals) if (signal) watch(signal, cancel);

    const next: Call<K>["next"] = async (value, transfer) => {
      try {
        if (ended) throw ended.reason;
        if (this.#failure) throw this.#failure;
        const step = await new Promise<IteratorResult<never, never>>((resolve, reject) => {
          this.#waiting.set(call, { resolve, reject });
          if (started) this.#send({ type: "next", call, input: value }, transfer);
          else this.#send({ type: "start", call, operation, input }, transfer);
          started = true;
        });
        if (step.done) end();
        return step;
      } catch (thrown) {
        cancel(thrown);
        throw thrown;
      }
    };
    return { next, cancel };
  }

  stop(): void {
    this.#fail("it was stopped");
  }

  #send(request: Exclude<Request, { type: "boot" }>, transfer: ArrayBuffer[] = []): void {
    this.#thread
      .then((thread) => {
        thread.hold(this.#waiting.size > 0);
        thread.send(request, transfer);
      })
      .catch((thrown) => {
        const error = this.#failure ?? new QuadriconsError("bad-option", messageOf(thrown));
        this.#settle(request.call)?.reject(error);
      });
  }

  #settle(call: number): Waiter | undefined {
    const waiter = this.#waiting.get(call);
    this.#waiting.delete(call);
    this.#thread.then((thread) => thread.hold(this.#waiting.size > 0)).catch(() => {});
    return waiter;
  }

  #receive(reply: Reply): void {
    if (reply.type === "ready") this.#checkVersion(reply.version);
    else if (reply.type === "crash") this.#fail(reply.message);
    else if (reply.type === "extend") this.#extend(reply.call);
    else if (reply.type === "step") this.#settle(reply.call)?.resolve(reply as never);
    else this.#settle(reply.call)?.reject(new QuadriconsError(reply.code, reply.message));
  }

  #extend(call: number): void {
    compiledExtension().then(
      (module) => this.#send({ type: "extension", call, module }),
      (thrown) => this.#settle(call)?.reject(thrown),
    );
  }

  #checkVersion(found: string): void {
    if (found === version) return;
    const message =
      `The script at workerUrl is of release ${found}, but the package is ${version}; ` +
      "copy quadricons/worker.js to your site again.";
    this.#fail(new QuadriconsError("worker-failed", message));
  }

  #fail(cause: unknown): void {
    if (this.#failure) return;
    const message = `The engine's worker failed (${messageOf(cause)}); load the data again.`;
    this.#failure =
      cause instanceof QuadriconsError ? cause : new QuadriconsError("worker-failed", message);
    for (const waiter of this.#waiting.values()) waiter.reject(this.#failure);
    this.#waiting.clear();
    this.#thread.then((thread) => thread.stop()).catch(() => {});
  }
}

let shared: Engine | undefined;

/** The engine that holds all contexts. One that failed is replaced. */
export function sharedEngine(): Engine {
  if (!shared?.alive) shared = new Engine();
  return shared;
}

/** Lets the command line run its engine in place, which saves starting a worker. */
export function shareEngine(engine: Engine): void {
  shared = engine;
}
