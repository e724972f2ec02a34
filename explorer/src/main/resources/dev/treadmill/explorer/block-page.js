import { count, time } from "./format.js";
import { live } from "./live.js";
import { rpc } from "./node.js";
import { transactionTable } from "./transactions.js";
import { card, code, facts, heading, pager } from "./widgets.js";

const PAGE = 100;

/**
 * @param {string} height
 * @param {string} skipped how many of the block's transactions come before this page
 */
export function blockPage(height, skipped = "0") {
  const draw = async () => {
    const [block, info] = await Promise.all([rpc("ledger_getBlock", { height }), rpc("ledger_getInfo")]);
    const [at, skip] = [Number(block.block_height), Number(skipped)];
    const start = Number(block.first_version) + skip;
    const left = Number(block.last_version) - start + 1;
    const transactions = await rpc("ledger_getTransactions", { start, limit: Math.min(left, PAGE) });
    return [
      heading(
        `Block ${count(at)}`,
        pager(
          ["← Previous", at > 0 && ["block", String(at - 1)]],
          ["Next →", at < Number(info.block_height) && ["block", String(at + 1)]],
        ),
      ),
      card(
        "Header",
        facts({
          Hash: code(block.block_hash),
          Time: `${time(block.block_timestamp)} UTC`,
          "State root": code(block.state_root_hash),
          "Accumulator root": code(block.accumulator_root_hash),
        }),
      ),
      card(
        "Transactions",
        transactionTable(transactions, null),
        pager(
          ["← Earlier", skip > 0 && ["block", height, String(Math.max(0, skip - PAGE))]],
          ["Later →", left > PAGE && ["block", height, String(skip + PAGE)]],
        ),
      ),
    ];
  };
  return live(draw);
}
