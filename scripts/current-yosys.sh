#!/bin/sh
# Puts a current Yosys in the folder that is named, as the program FOLDER/yosys. It is npm's WebAssembly
# build, which needs a newer Node.js than distributions have, so that comes from npm too.
set -eu
scripts=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:?name a folder}"
cd "$1"
npm install --prefix . --no-save --no-audit --no-fund node@24 @yowasp/yosys@0.70.62-dev.1236
cp "$scripts/yosys.mjs" .
cat >yosys <<'END'
#!/bin/sh
here=$(dirname "$0")
exec "$here/node_modules/.bin/node" "$here/yosys.mjs" "$@"
END
chmod +x yosys
./yosys -V
