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

/**
 * The chain's clock runs on between blocks, so this does too, for as long as it is on the page.
 * @param {bigint} micros
 */
function clock(micros) {
  const face = h("span", {}, time(micros));
  const readAt = Date.now();
  const timer = setInterval(() => {
    if (face.isConnected) fill(face, time(micros + BigInt(Date.now() - readAt) * 1000n));
    else clearInterval(timer);
  }, 1000);
  return face;
}
