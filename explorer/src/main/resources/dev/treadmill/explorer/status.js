import { fill, h } from "./dom.js";
import { count, time } from "./format.js";
import { rpc } from "./node.js";
import { tiles } from "./widgets.js";

/**
 * Where the chain stands.
 * @param {LedgerInfo} info
 */
export async function statusTiles(info) {
  // Without the dev API, nothing can have frozen the clock.
  const { frozen } = await rpc("dev_getStatus").catch(() => ({ frozen: false }));
  return tiles({
    "Block height": count(info.block_height),
    Version: count(info.ledger_version),
    "Chain id": String(info.chain_id),
    "Chain time, UTC": frozen ? time(info.ledger_timestamp) : clock(BigInt(info.ledger_timestamp)),
  });
}

/** @param {bigint} micros */
function clock(micros) {
  return h("time", { "data-ahead": String(micros - wallMicros()) }, time(micros));
}

function wallMicros() {
  return BigInt(Date.now()) * 1000n;
}

// The chain's clock runs on between blocks, at a fixed distance from the wall's.
setInterval(() => {
  for (const face of document.querySelectorAll("time"))
    fill(face, time(wallMicros() + BigInt(face.dataset.ahead ?? 0)));
}, 1000);
