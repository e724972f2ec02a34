// The front page: the newest transactions and blocks.
import { count, time } from "./format.js";
import { live } from "./live.js";
import { rpc } from "./node.js";
import { statusTiles } from "./status.js";
import { transactionTable } from "./transactions.js";
import { card, columns, heading, link, note, pager, table } from "./widgets.js";

/** In versions. Each block begins with a transaction of its own, which only its page lists. */
const PAGE = 40;
const BLOCKS = 10;

/** @param {string} [upTo] the newest version to show; without it the page follows the chain */
export async function chainPage(upTo) {
  if (upTo !== undefined && !/^\d+$/.test(upTo)) throw new Error(`"${upTo}" is not a version.`);
  const draw = async () => {
    const [info, pending] = await Promise.all([rpc("ledger_getInfo"), rpc("tx_pending", { limit: PAGE })]);
    const [transactions, blocks] = await Promise.all([history(info, Number(upTo ?? Infinity)), newestBlocks(info)]);
    return [
      await statusTiles(info),
      columns([pending.length > 0 && card("Pending", transactionTable(pending, null)), transactions], blocks),
    ];
  };
  return [heading("Chain"), await live(draw)];
}

/**
 * @param {LedgerInfo} info
 * @param {number} upTo
 */
async function history(info, upTo) {
  const [oldest, newest] = [Number(info.oldest_ledger_version), Number(info.ledger_version)];
  const last = Math.max(oldest, Math.min(upTo, newest));
  const start = Math.max(oldest, last - PAGE + 1);
  const transactions = await rpc("ledger_getTransactions", { start, limit: last - start + 1 });
  return card(
    "Transactions",
    transactionTable(
      transactions.filter(({ type }) => type !== "block_metadata_transaction").reverse(),
      `Versions ${count(start)} to ${count(last)} are empty blocks.`,
    ),
    newest === oldest &&
      note("Nothing has been sent yet. Try the ", link(["faucet"], "faucet"), " or a ", link(["route"], "swap"), "."),
    pager(
      ["← Newer", last < newest && (last + PAGE < newest ? ["chain", String(last + PAGE)] : [])],
      ["Older →", start > oldest && ["chain", String(start - 1)]],
    ),
  );
}

/** @param {LedgerInfo} info */
async function newestBlocks(info) {
  const newest = Number(info.block_height);
  const length = Math.min(BLOCKS, newest - Number(info.oldest_block_height) + 1);
  const blocks = await Promise.all(
    Array.from({ length }, (_, age) => rpc("ledger_getBlock", { height: newest - age })),
  );
  return card(
    "Blocks",
    table(
      blocks,
      [
        { title: "Height", cell: (block) => link(["block", block.block_height], count(block.block_height)) },
        { title: "Time, UTC", cell: (block) => time(block.block_timestamp) },
        {
          title: "Txns",
          class: "number",
          cell: (block) => count(Number(block.last_version) - Number(block.first_version) + 1),
        },
      ],
      null,
    ),
  );
}
