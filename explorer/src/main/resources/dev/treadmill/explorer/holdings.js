// What the indexer knows of NFTs and objects. Each list has its newest 100, the most that the hosted
// indexer gives at once, and so a node with --strict.
import { longAddress } from "./format.js";
import { graphql } from "./node.js";

export const ROWS = 100;

const NEWEST = `order_by: { last_transaction_version: desc }, limit: ${ROWS}`;

const NFTS = `query ($where: current_token_ownerships_v2_bool_exp) {
  rows: current_token_ownerships_v2(where: $where, ${NEWEST}) {
    address: token_data_id
    owner: owner_address
    standard: token_standard
    token: current_token_data { token_name collection_id current_collection { collection_name } }
  }
}`;

const COLLECTIONS = `{
  rows: current_collections_v2(where: { token_standard: { _eq: "v2" } }, ${NEWEST}) {
    address: collection_id
    name: collection_name
  }
}`;

const OBJECTS = `query ($owner: String) {
  rows: current_objects(where: { owner_address: { _eq: $owner }, is_deleted: { _eq: false } }, ${NEWEST}) {
    object_address
  }
}`;

/**
 * Those of an owner, of a collection, or of both.
 * @param {string | undefined} owner
 * @param {string} [collection]
 * @returns {Promise<Nft[]>}
 */
export async function nftsOf(owner, collection) {
  const where = {
    amount: { _gt: 0 },
    ...(owner && { owner_address: { _eq: longAddress(owner) } }),
    ...(collection && { current_token_data: { collection_id: { _eq: longAddress(collection) } } }),
  };
  /** @type {{ address: string, owner: string, standard: string, token?: { token_name: string, collection_id: string, current_collection?: { collection_name: string } } }[]} */
  const rows = (await graphql(NFTS, { where })).rows;
  return rows.map(({ address, owner, standard, token }) => ({
    address,
    owner,
    isObject: standard === "v2",
    name: token?.token_name ?? "",
    collection: { address: token?.collection_id ?? "", name: token?.current_collection?.collection_name ?? "" },
  }));
}

/** @returns {Promise<{ address: string, name: string }[]>} */
export async function collections() {
  return (await graphql(COLLECTIONS, {})).rows;
}

/**
 * @param {string} owner
 * @returns {Promise<string[]>}
 */
export async function objectsOf(owner) {
  const { rows } = await graphql(OBJECTS, { owner: longAddress(owner) });
  return rows.map((/** @type {{ object_address: string }} */ row) => row.object_address);
}
