import { getEventListeners } from "node:events";
import { load, mine } from "quadricons";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { bruteConcepts, lines, seeded, table1, uniformRows } from "../brute-force.js";
import { distinctRows, expectFault, explosive, HEADER, underWay } from "./inputs.js";

const reason = new Error("The caller's own reason");
const EXPLOSIVE = explosive();
let endless;

beforeAll(async () => {
  endless = await load(EXPLOSIVE);
});

async function drain(stream) {
  const concepts = [];
  for await (const concept of stream) concepts.push(concept);
  return concepts;
}

async function expectUsable(context) {
  expect(await context.mine({ limit: 3 })).toHaveLength(3);
}

/** A source that never ends, and that records being let go. */
function endlessStream() {
  let rows = 0;
  const cancel = vi.fn();
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(new TextEncoder().encode(HEADER)),
    pull(controller) {
      controller.enqueue(new TextEncoder().encode(distinctRows(rows, 1000)));
      rows += 1000;
    },
    cancel,
  });
  return { stream, cancel };
}

const CALLS = {
  mine: (context, options) => context.mine(options),
  "mine on two workers": (context, options) => context.mine({ ...options, workers: 2 }),
  "mine stepwise": (context, options) => context.mine({ ...options, method: "stepwise" }),
  count: (context, options) => context.count(options),
  stream: (context, options) => drain(context.stream(options)),
};

describe.each(Object.entries(CALLS))("%s", (_, call) => {
  test("aborted before it starts rejects with the reason", async () => {
    await expect(call(endless, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  });

  test("aborted in the same tick rejects with the reason", async () => {
    const controller = new AbortController();
    const pending = call(endless, { signal: controller.signal });
    controller.abort(reason);
    await expect(pending).rejects.toBe(reason);
  });

  test("aborted while it runs rejects, and the context stays usable", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await expect(call(endless, options)).rejects.toBe(reason);
    await expectUsable(endless);
  });

  test("aborted after its end has left no listener and harms nothing", async () => {
    const context = await load(table1);
    const controller = new AbortController();
    await call(context, { signal: controller.signal });
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    controller.abort(reason);
    await expectUsable(context);
  });

  test("rejects with what onProgress throws", async () => {
    const onProgress = () => {
      throw reason;
    };
    await expect(call(endless, { onProgress })).rejects.toBe(reason);
    await expectUsable(endless);
  });

  test("rejects when its context is disposed of, before or meanwhile", async () => {
    const context = await load(EXPLOSIVE);
    await expectFault(call(context, { onProgress: () => context.dispose() }), "disposed");
    context.dispose();
    await expectFault(call(context, {}), "disposed");
  });
});

test("a result outlives its context", async () => {
  const context = await load(table1);
  const result = await context.mine();
  context[Symbol.dispose]();
  expect(lines(result)).toEqual(lines(bruteConcepts(table1)));
});

test("concurrent calls on one context each get their own answer", async () => {
  const rows = uniformRows(seeded(1), [5, 4, 3, 3], 0.7);
  const context = await load(rows);
  const cases = Object.values(CALLS).flatMap((call) =>
    [1, 2, 3].map(async (users) => {
      const min = [users, 1, 1, 1];
      const [found, expected] = [await call(context, { min }), bruteConcepts(rows, min)];
      if (typeof found === "number") expect(found).toBe(expected.length);
      else expect(lines(found)).toEqual(lines(expected));
    }),
  );
  await Promise.all(cases);
});

test("a long call neither blocks another nor shares its abort", async () => {
  const [first, second] = [new AbortController(), new AbortController()];
  const { onProgress, running } = underWay();
  const aborted = endless.count({ signal: first.signal });
  const other = endless.count({ signal: second.signal, onProgress }).catch((error) => error);
  await running;
  first.abort(reason);
  await expect(aborted).rejects.toBe(reason);
  await expectUsable(endless);
  second.abort("later");
  expect(await other).toBe("later");
});

test("many calls may share one signal without a warning", async () => {
  const warn = vi.spyOn(process, "emitWarning");
  const context = await load(table1);
  const { signal } = new AbortController();
  await Promise.all(Array.from({ length: 30 }, () => context.mine({ signal })));
  expect(warn).not.toHaveBeenCalled();
});

describe("load", () => {
  test("aborted before it starts rejects with the reason", async () => {
    await expect(load(table1, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  });

  test("aborted while it reads lets go of the stream", async () => {
    const { stream, cancel } = endlessStream();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await expect(load(stream, options)).rejects.toBe(reason);
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled());
  });

  test("aborted while its stream hangs rejects", async () => {
    const controller = new AbortController();
    const pull = () => void setTimeout(() => controller.abort(reason), 20);
    const pending = load(new ReadableStream({ pull }), { signal: controller.signal });
    await expect(pending).rejects.toBe(reason);
  });

  test("rejects with what onProgress throws, and lets go of the stream", async () => {
    const { stream, cancel } = endlessStream();
    const onProgress = () => {
      throw reason;
    };
    await expect(load(stream, { onProgress })).rejects.toBe(reason);
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled());
  });

  test.each([0, 1, 50])("a stream that fails after %i chunks gives no context", async (chunks) => {
    let sent = 0;
    const pull = (controller) => {
      if (sent === chunks) throw new Error("the cable was cut");
      const text = (sent === 0 ? HEADER : "") + distinctRows(1000 * sent++, 1000);
      controller.enqueue(new TextEncoder().encode(text));
    };
    const message = await expectFault(load(new ReadableStream({ pull })), "bad-source");
    expect(message).toContain("the cable was cut");
    expect(await mine(table1)).toHaveLength(7);
  });
});
