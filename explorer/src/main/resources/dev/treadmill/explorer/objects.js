// What an object is, and the NFTs and objects that an address has.
import { amount, shorten, unqualified } from "./format.js";
import { nftsOf, objectsOf, ROWS } from "./holdings.js";
import { KINDS } from "./markets/pages.js";
import { rpc } from "./node.js";
import { addressLink, card, code, link, note, table } from "./widgets.js";

/** Each costs a request, to learn what it is. */
const LISTED_OBJECTS = 25;

const CORE = "0x1::object::ObjectCore";

/** @typedef {{ name: string, description: string, uri: string }} Described */

/**
 * What the resources at an address make it. Links from the chain stay text, and no image is loaded.
 * @param {string} address
 * @param {Resource[]} resources
 * @returns {Record<string, Child>}
 */
export function nature(address, resources) {
  const data = (/** @type {string} */ type) => resources.find((resource) => resource.type === type)?.data;
  const asset = /** @type {Asset & { icon_uri: string, project_uri: string } | undefined} */ (
    data("0x1::fungible_asset::Metadata")
  );
  const supply = /** @type {{ current: string | { value: string } } | undefined} */ (
    data("0x1::fungible_asset::ConcurrentSupply") ?? data("0x1::fungible_asset::Supply")
  )?.current;
  const token = /** @type {Described & { collection: { inner: string } } | undefined} */ (data("0x4::token::Token"));
  const identifiers = /** @type {{ name: { value: string } } | undefined} */ (data("0x4::token::TokenIdentifiers"));
  const collection = /** @type {Described | undefined} */ (data("0x4::collection::Collection"));
  const market = KINDS.find(({ module }) =>
    resources.some(({ type }) => new RegExp(`^0xd::${module}::(Pool|Launch|Vault)$`).test(type)),
  );
  return {
    Market: market && link([market.path, address], `Go to the ${market.noun} →`),
    Asset: asset && `${asset.name} (${asset.symbol}), with ${asset.decimals} decimals`,
    Supply: asset && supply && amount(typeof supply === "string" ? supply : supply.value, asset),
    Icon: asset?.icon_uri,
    Project: asset?.project_uri,
    NFT: identifiers?.name.value ?? token?.name,
    Collection: token ? addressLink(token.collection.inner) : collection?.name,
    Description: (token ?? collection)?.description,
    URI: (token ?? collection)?.uri,
  };
}

/**
 * A card for each list that is not empty.
 * @param {string} address
 */
export async function possessions(address) {
  const [nfts, items, objects] = await Promise.all([nftsOf(address), nftsOf(undefined, address), objectsOf(address)]);
  const others = objects.filter((object) => !nfts.some((nft) => nft.address === object));
  return [
    nfts.length > 0 &&
      card(
        "NFTs",
        nftTable(nfts, "Collection", (nft) => named(nft.collection, nft.isObject)),
      ),
    items.length > 0 &&
      card(
        "Items",
        nftTable(items, "Owner", (nft) => addressLink(nft.owner)),
      ),
    others.length > 0 &&
      card(
        "Objects",
        await objectList(others.slice(0, LISTED_OBJECTS)),
        others.length > LISTED_OBJECTS && note(`These are the ${LISTED_OBJECTS} that changed last.`),
      ),
  ];
}

/**
 * @param {Nft[]} nfts
 * @param {string} title that of the second column
 * @param {(nft: Nft) => Child} cell
 */
function nftTable(nfts, title, cell) {
  return [
    table(
      nfts,
      [
        { title: "Name", class: "wide", cell: (nft) => named(nft, nft.isObject) },
        { title, class: "number", cell },
      ],
      null,
    ),
    nfts.length === ROWS && note(`These are the ${ROWS} that changed last.`),
  ];
}

/**
 * A token of the first standard has no address, and so no page.
 * @param {{ address: string, name: string }} subject
 * @param {boolean} isObject
 */
function named({ address, name }, isObject) {
  return isObject ? link(["account", address], name || shorten(address)) : name;
}

/** @param {string[]} addresses */
async function objectList(addresses) {
  const rows = await Promise.all(
    addresses.map(async (address) => ({ address, resources: await rpc("ledger_getResources", { address }) })),
  );
  const kinds = (/** @type {Resource[]} */ resources) =>
    resources.filter(({ type }) => type !== CORE).map(({ type }) => unqualified(type));
  return table(
    rows,
    [
      { title: "Object", cell: ({ address }) => addressLink(address) },
      { title: "Resources", class: "wide", cell: ({ resources }) => code(kinds(resources).join(", ")) },
    ],
    null,
  );
}
