// A swap by the best route through the constant-product pools.
import { listedAssets } from "../assets.js";
import { amount, longAddress } from "../format.js";
import { pair } from "../forms.js";
import { liveSoon, refresh } from "../live.js";
import { isRefusal, view } from "../node.js";
import { senderFields, simulate } from "../sending.js";
import { badge, card, columns, heading, link, table } from "../widgets.js";
import { amountField, assetField, call, NO_DEADLINE, offerForm, percent, slippageField } from "./offers.js";
import { pool } from "./pool.js";

const MAX_HOPS = 3;
const MAX_ROUTES = 64;

/** How many of the best routes are simulated in search of one that is open. */
const TRIED_ROUTES = 8;

/** @typedef {{ pool: import("./pool.js").Pool, get: Asset }} Hop */

export async function routePage() {
  const [assets, newSender] = await Promise.all([listedAssets(), senderFields()]);
  const [from, to] = [assetField("Pay with", assets), assetField("Get", assets, 1)];
  const [sender, tokens, slippage] = [newSender(), amountField("You pay"), slippageField()];

  async function quote() {
    const [pay, get] = await Promise.all([from.chosen(), to.chosen()]);
    const paid = tokens.units(pay);
    const quoted = await Promise.all(routes(await pool.list(), pay, get).map((hops) => priced(hops, pay, paid)));
    return { pay, get, paid, ranked: quoted.flat().sort((a, b) => Number(b.got - a.got)) };
  }

  /** A quote runs no guard layers, so the best route may be one that refuses the trade. */
  async function offer() {
    const { pay, get, paid, ranked } = await quote();
    if (ranked.length === 0) throw new Error(`No route leads from ${pay.symbol} to ${get.symbol} with this amount.`);
    const offers = ranked.slice(0, TRIED_ROUTES).map(({ hops, got }) => ({
      terms: { Route: symbols(pay, hops), "You get": amount(got, get), "At least": amount(slippage.least(got), get) },
      call: call("router::swap_exact_in", addresses(hops), pay.id, paid, slippage.least(got), NO_DEADLINE),
    }));
    for (const candidate of offers) {
      if ((await simulate(sender.chosen(), candidate.call)).transaction.success) return candidate;
    }
    return offers[0];
  }

  const list = card(
    "Routes",
    liveSoon(async () => {
      const { pay, get, ranked } = await quote();
      return table(
        ranked,
        [
          {
            title: "Route",
            class: "wide",
            cell: (route) => [symbols(pay, route.hops), " ", route === ranked[0] && badge("Best", "good")],
          },
          { title: "Pools, by fee", class: "minor", cell: ({ hops }) => hops.map(poolLink) },
          { title: "You get", class: "number", cell: ({ got }) => amount(got, get) },
        ],
        "No pools connect these assets.",
      );
    }),
  );
  const fields = [sender.element, pair(from.element, to.element), pair(tokens.element, slippage.element)];
  const form = offerForm("Swap", fields, sender.chosen, offer);
  form.addEventListener("input", () => refresh(list));
  return [heading("Swap by the best route"), columns(list, card("Swap", form))];
}

/**
 * The shortest first. None passes through an asset twice.
 * @param {import("./pool.js").Pool[]} pools
 * @param {Asset} pay
 * @param {Asset} get
 */
function routes(pools, pay, get) {
  const same = (/** @type {Asset} */ a, /** @type {Asset} */ b) => longAddress(a.id) === longAddress(b.id);
  /** @type {Hop[][]} */
  const found = [];
  /** @type {Hop[][]} */
  let open = [[]];
  for (let length = 1; length <= MAX_HOPS && found.length < MAX_ROUTES; length++) {
    const longer = open.flatMap((hops) => {
      const passed = [pay, ...hops.map((hop) => hop.get)];
      const held = passed[passed.length - 1];
      return pools
        .filter(({ a, b }) => same(a, held) || same(b, held))
        .map((next) => ({ pool: next, get: same(next.a, held) ? next.b : next.a }))
        .filter((hop) => !passed.some((asset) => same(asset, hop.get)))
        .map((hop) => [...hops, hop]);
    });
    found.push(...longer.filter((hops) => same(hops[length - 1].get, get)));
    open = longer.filter((hops) => !same(hops[length - 1].get, get));
  }
  return found.slice(0, MAX_ROUTES);
}

/**
 * A route that cannot take the amount is left out.
 * @param {Hop[]} hops
 * @param {Asset} pay
 * @param {bigint} paid
 */
function priced(hops, pay, paid) {
  return view("0xd::router::quote_exact_in", addresses(hops), pay.id, paid).then(
    (amounts) => [{ hops, got: BigInt(amounts[amounts.length - 1]) }],
    (error) => (isRefusal(error) ? [] : Promise.reject(error)),
  );
}

/** @param {Hop[]} hops */
function addresses(hops) {
  return hops.map((hop) => hop.pool.address);
}

/**
 * @param {Asset} pay
 * @param {Hop[]} hops
 */
function symbols(pay, hops) {
  return [pay, ...hops.map((hop) => hop.get)].map(({ symbol }) => symbol).join(" → ");
}

/**
 * @param {Hop} hop
 * @param {number} index
 */
function poolLink(hop, index) {
  return [index > 0 && " · ", link(["pool", hop.pool.address], percent(hop.pool.fee_bps))];
}
