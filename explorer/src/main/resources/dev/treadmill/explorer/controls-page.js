// Snapshots, the clock, mining and impersonation.
import { h } from "./dom.js";
import { count, time } from "./format.js";
import { field, form, input, pair, select } from "./forms.js";
import { live } from "./live.js";
import { rpc } from "./node.js";
import { statusTiles } from "./status.js";
import { addressLink, card, facts, heading, link, table } from "./widgets.js";

const UNITS = Object.entries({ days: 86_400n, hours: 3600n, minutes: 60n, seconds: 1n });

const MODES = [
  { mode: "instant" },
  { mode: "interval", interval_ms: "1000" },
  { mode: "interval", interval_ms: "10000" },
  { mode: "manual" },
];

const WHOLE_NUMBER = { type: "number", min: 0 };

export async function controlsPage() {
  const status = await rpc("dev_getStatus");
  const state = await live(async () => statusTiles(await rpc("ledger_getInfo")));
  const cards = await Promise.all([snapshots(), clock(), mining(status.mining), impersonation()]);
  const [first, second, ...rest] = cards;
  return [heading("Controls"), state, h("div", { class: "thirds" }, first, second, h("div", { class: "stack" }, rest))];
}

/**
 * A region that shows part of how the controls stand.
 * @param {(status: ControlStatus) => Child} draw
 */
function standing(draw) {
  return live(async () => draw(await rpc("dev_getStatus")));
}

async function snapshots() {
  const id = input(WHOLE_NUMBER);
  const revert = form("Revert", field("Snapshot", id), async () => {
    await rpc("dev_revert", { id: id.value });
    return `Reverted to snapshot ${id.value}.`;
  });
  const choose = (/** @type {string} */ chosen) => {
    const button = h("button", { class: "secondary small", "aria-label": `Choose snapshot ${chosen}` }, chosen);
    button.addEventListener("click", () => (id.value = chosen));
    return button;
  };
  return card(
    "Snapshots",
    form("Take a snapshot", h("p", { class: "muted" }, "Marks state, history, clock and mempool."), async () => {
      id.value = await rpc("dev_snapshot");
      return `Took snapshot ${id.value}.`;
    }),
    await standing((status) =>
      table(
        status.snapshots,
        [
          { title: "Id", cell: (snapshot) => choose(snapshot.id) },
          { title: "Block", cell: ({ block_height }) => link(["block", block_height], count(block_height)) },
          { title: "Time, UTC", class: "number", cell: ({ timestamp }) => time(timestamp) },
        ],
        "There is none to revert to.",
      ),
    ),
    revert,
    form("Reset to genesis", null, async () => {
      if (!confirm("Delete every block after genesis, and every snapshot?")) return null;
      await rpc("dev_reset");
      return "The chain is back at genesis.";
    }),
  );
}

async function clock() {
  const length = input({ ...WHOLE_NUMBER, value: 1 });
  const unit = select(UNITS, ([name]) => name);
  const moment = input({ placeholder: "2030-01-01T00:00:00Z" });
  const report = (/** @type {string} */ seconds) => `It is now ${time(BigInt(seconds) * 1_000_000n)} UTC.`;
  return card(
    "Time",
    await standing(({ frozen }) => facts({ "The clock": frozen ? "Is frozen" : "Runs" })),
    form("Move forward", pair(field("By", length), field("Unit", unit.element)), async () =>
      report(await rpc("dev_increaseTime", { seconds: String(BigInt(length.valueAsNumber) * unit.chosen()[1]) })),
    ),
    form("Set the time", field("ISO 8601, or seconds since 1970", moment), async () =>
      report(await rpc("dev_setTime", { timestamp: moment.value.trim() })),
    ),
  );
}

/** @param {ControlStatus["mining"]} present */
async function mining(present) {
  const blocks = input({ ...WHOLE_NUMBER, min: 1, value: 1 });
  const modes = select([present, ...MODES.filter((mode) => modeName(mode) !== modeName(present))], modeName);
  return card(
    "Mining",
    await standing((status) => facts({ "Blocks are made": modeName(status.mining) })),
    form("Mine", field("Blocks", blocks), async () => {
      await rpc("dev_mine", { blocks: blocks.value });
      return `Mined ${blocks.value === "1" ? "a block" : `${blocks.value} blocks`}.`;
    }),
    form("Set the mode", field("Make blocks", modes.element), async () => {
      await rpc("dev_setMining", modes.chosen());
      return `Blocks are now made ${modeName(modes.chosen()).toLowerCase()}.`;
    }),
  );
}

/** @param {ControlStatus["mining"]} mining */
function modeName({ mode, interval_ms }) {
  if (mode !== "interval") return mode === "manual" ? "On request" : "At once";
  return interval_ms === "1000" ? "Every second" : `Every ${Number(interval_ms) / 1000} seconds`;
}

async function impersonation() {
  const stop = (/** @type {string} */ address) =>
    form("Stop", null, () => rpc("dev_stopImpersonating", { address }).then(() => null));
  return card(
    "Impersonated",
    await standing(({ impersonated }) =>
      table(
        impersonated,
        [
          { title: "Account", class: "wide", cell: (address) => addressLink(address) },
          { title: "", cell: stop },
        ],
        "Nobody is. Sending as another address impersonates it.",
      ),
    ),
  );
}
