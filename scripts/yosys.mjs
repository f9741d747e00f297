// Runs the WebAssembly Yosys as if it were the native one. It has no file system of its own, so it is handed
// the files of the working folder, and those that it returns are written back.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Exit, runYosys } from '@yowasp/yosys';

const files = {};
for (const entry of readdirSync('.', { withFileTypes: true })) {
  if (entry.isFile() && /\.(v|json)$/.test(entry.name)) files[entry.name] = readFileSync(entry.name);
}
const copyTo = (stream) => (bytes) => bytes && stream.write(Buffer.from(bytes));
const options = { stdout: copyTo(process.stdout), stderr: copyTo(process.stderr), fetchProgress() {} };
try {
  const written = await runYosys(process.argv.slice(2), files, options);
  for (const [name, data] of Object.entries(written)) {
    if (typeof data === 'string' || data instanceof Uint8Array) writeFileSync(name, data);
  }
} catch (error) {
  if (!(error instanceof Exit)) throw error;
  process.exitCode = error.code;
}
