// Snapshots, the clock and mining.
import { h } from "./dom.js";
import { time } from "./format.js";
import { field, form, input, select } from "./forms.js";
import { live } from "./live.js";
import { rpc } from "./node.js";
import { statusTiles } from "./status.js";
import { card, heading } from "./widgets.js";

const UNITS = Object.entries({ days: 86_400n, hours: 3600n, minutes: 60n, seconds: 1n });

const MODES = [
  { label: "At once", mode: "instant" },
  { label: "Every second", mode: "interval", interval_ms: 1000 },
  { label: "Every 10 seconds", mode: "interval", interval_ms: 10_000 },
  { label: "On request", mode: "manual" },
];

const WHOLE_NUMBER = { type: "number", min: 0 };

export async function controlsPage() {
  const state = await live(async () => statusTiles(await rpc("ledger_getInfo")));
  return [heading("Controls"), state, h("div", { class: "thirds" }, snapshots(), clock(), mining())];
}

function snapshots() {
  const id = input(WHOLE_NUMBER);
  return card(
    "Snapshots",
    form("Take a snapshot", h("p", { class: "muted" }, "Marks state, history, clock and mempool."), async () => {
      id.value = await rpc("dev_snapshot");
      return `Took snapshot ${id.value}.`;
    }),
    form("Revert", field("Snapshot", id), async () => {
      await rpc("dev_revert", { id: id.value });
      return `Reverted to snapshot ${id.value}.`;
    }),
    form("Reset to genesis", null, async () => {
      if (!confirm("Delete every block after genesis, and every snapshot?")) return null;
      await rpc("dev_reset");
      return "The chain is back at genesis.";
    }),
  );
}

function clock() {
  const length = input({ ...WHOLE_NUMBER, value: 1 });
  const unit = select(UNITS, ([name]) => name);
  const moment = input({ placeholder: "2030-01-01T00:00:00Z" });
  const report = (/** @type {string} */ seconds) => `It is now ${time(BigInt(seconds) * 1_000_000n)} UTC.`;
  return card(
    "Time",
    form("Move forward", h("div", { class: "pair" }, field("By", length), field("Unit", unit.element)), async () =>
      report(await rpc("dev_increaseTime", { seconds: String(BigInt(length.valueAsNumber) * unit.chosen()[1]) })),
    ),
    form("Set the time", field("ISO 8601, or seconds since 1970", moment), async () =>
      report(await rpc("dev_setTime", { timestamp: moment.value.trim() })),
    ),
  );
}

function mining() {
  const blocks = input({ ...WHOLE_NUMBER, min: 1, value: 1 });
  const modes = select(MODES, ({ label }) => label);
  return card(
    "Mining",
    form("Mine", field("Blocks", blocks), async () => {
      await rpc("dev_mine", { blocks: blocks.value });
      return `Mined ${blocks.value === "1" ? "a block" : `${blocks.value} blocks`}.`;
    }),
    form("Set the mode", field("Make blocks", modes.element), async () => {
      const { label, ...mode } = modes.chosen();
      await rpc("dev_setMining", mode);
      return `Blocks are now made ${label.toLowerCase()}.`;
    }),
  );
}
