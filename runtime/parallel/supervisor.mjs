// The thread that starts and stops workers, and tells the caller when one dies. It is JavaScript, so needs no loader.
import { SHARE_ENV, Worker, workerData } from "node:worker_threads";

/** @type {{ port: import("node:worker_threads").MessagePort, signal: Int32Array }} */
const { port, signal } = workerData;

/** @type {Map<number, Worker>} */
const workers = new Map();

const LOADER = new URL("loader.mjs", import.meta.url).href;
const START = `import(${JSON.stringify(LOADER)}).then((loader) => loader.startWorker())`;

/** @type {(worker: number, reason: string) => void} */
function reportDeath(worker, reason) {
  workers.delete(worker);
  port.postMessage({ worker, reason });
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

/** @type {(number: number, data: import("./protocol.js").WorkerData) => void} */
function start(number, data) {
  const worker = new Worker(START, { eval: true, env: SHARE_ENV, workerData: data, transferList: [data.port] });
  workers.set(number, worker);
  let reason = "";
  worker.on("error", (error) => {
    reason = error instanceof Error ? error.message : String(error);
  });
  worker.on("exit", (status) => reportDeath(number, reason || `it exited with status ${status}`));
}

port.on("message", (/** @type {import("./protocol.js").Command} */ command) => {
  if ("stop" in command) {
    workers.get(command.stop)?.terminate();
    return;
  }
  try {
    start(command.start, command.data);
  } catch (error) {
    reportDeath(command.start, String(error));
  }
});
