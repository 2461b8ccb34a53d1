const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
worker.onmessage = ({ data }) => {
  document.title = JSON.stringify(data);
  // Firefox's way to write to its standard output.
  globalThis.dump?.(`${document.title}\n`);
};
