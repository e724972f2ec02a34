import { fill, h } from "./dom.js";
import { count, time } from "./format.js";
import { tiles } from "./widgets.js";

/**
 * Where the chain stands.
 * @param {LedgerInfo} info
 */
export function statusTiles(info) {
  return tiles({
    "Block height": count(info.block_height),
    Version: count(info.ledger_version),
    "Chain id": String(info.chain_id),
    "Chain time, UTC": clock(BigInt(info.ledger_timestamp)),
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
