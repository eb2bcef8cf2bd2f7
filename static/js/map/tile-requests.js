// When to ask the tile server. All the maps of a page share this.
//
// A browser logs every request that fails, and a server that blocks or limits us should be left alone. So tiles are
// asked for one at a time until one arrives, and again after any failure. A few failures in a row start a pause.
// "Not found" is counted by zoom level, since a healthy server says that too, beyond its region or its closest level.

const MOST_FAILURES = 3;

export const PAUSE_MS = 30000;
export const NOT_FOUND = 404;

/** Failures in a row, and the pause that they lead to. */
class Backoff {
  #failures = 0;
  #until = 0;
  working = false;

  get paused() {
    return performance.now() < this.#until;
  }

  succeed() {
    this.#failures = 0;
    this.working = true;
  }

  fail(most) {
    this.working = false;
    if (++this.#failures >= most) this.#until = performance.now() + PAUSE_MS;
  }
}

const server = new Backoff();
const levels = [];
let turn = Promise.resolve();
let arrived = false;

export const anyTileArrived = () => arrived;

/** Loads a tile when its turn comes. It fails as `load` does, or at once during a pause. */
export async function requestTile(tile, load) {
  const zoom = tile.tileID.canonical.z;
  levels[zoom] ??= new Backoff();
  const level = levels[zoom];
  const healthy = () => server.working && level.working;
  if (healthy()) return attempt(tile, level, load);
  const earlier = turn;
  let passTurn;
  turn = new Promise((resolve) => (passTurn = resolve));
  await earlier;
  if (healthy()) passTurn();
  return attempt(tile, level, load).finally(passTurn);
}

async function attempt(tile, level, load) {
  if (tile.aborted) return; // The map has moved on.
  if (server.paused) throw new Error("The tile server keeps failing.");
  if (level.paused) throw Object.assign(new Error("This level has no tiles."), { status: NOT_FOUND });
  try {
    await load(tile);
  } catch (error) {
    if (error.status !== NOT_FOUND) server.fail(MOST_FAILURES);
    else if (!level.working) level.fail(arrived ? MOST_FAILURES : 1);
    throw error;
  }
  if (tile.aborted) return;
  arrived = true;
  server.succeed();
  level.succeed();
}
