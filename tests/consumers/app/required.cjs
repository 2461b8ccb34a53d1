const required = require("quadricons");

async function main() {
  const imported = await import("quadricons");
  const source = require("node:fs").readFileSync("tags.csv");
  const result = await required.mine(source, { min: [2, 2, 1, 1] });
  const shared = imported.QuadriconsError === required.QuadriconsError;
  const entries = ["analysis", "exercises"].map((name) => require(`quadricons/${name}`));
  const named = entries.every((entry) => Object.keys(entry).length > 0);
  console.log(JSON.stringify({ concepts: result.length, shared, named }));
}

main();
