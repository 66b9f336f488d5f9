// Runs the `main` of a WebAssembly program: `node run.mjs PROGRAM`. A panic makes it fail.

import { readFileSync } from "node:fs";

const host = {
  print_line: (text, len) => console.log(Buffer.from(instance.exports.memory.buffer, text, len).toString()),
  seconds: () => performance.now() / 1000,
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
process.exitCode = instance.exports.main(0, 0);
