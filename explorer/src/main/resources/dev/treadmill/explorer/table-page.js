// A table's items. State is read by key, so the keys come from the indexer.
import { count, longAddress, parseAddress, shorten } from "./format.js";
import { live } from "./live.js";
import { graphql } from "./node.js";
import { valueTree } from "./values.js";
import { card, code, facts, heading, link, pager, table } from "./widgets.js";

const PAGE = 25;

const ITEMS = `query ($handle: String, $offset: Int) {
  types: table_metadatas(where: { handle: { _eq: $handle } }) { key_type value_type }
  items: current_table_items(
    where: { table_handle: { _eq: $handle }, is_deleted: { _eq: false } }
    order_by: [{ last_transaction_version: desc }, { key: asc }]
    limit: ${PAGE + 1}
    offset: $offset
  ) {
    key
    decoded_key
    decoded_value
    last_transaction_version
  }
}`;

/** @typedef {{ key: string, decoded_key: unknown, decoded_value: unknown, last_transaction_version: number }} Item */

/**
 * @param {string} handle
 * @param {string} skipped how many items come before this page
 */
export async function tablePage(handle, skipped = "0") {
  const offset = Number(skipped);
  const draw = async () => {
    /** @type {{ types: { key_type: string, value_type: string }[], items: Item[] }} */
    const { types, items } = await graphql(ITEMS, { handle: parseAddress(handle), offset });
    const [known] = types;
    return [
      card(
        "Summary",
        facts({
          Handle: code(longAddress(handle)),
          Keys: known && code(known.key_type),
          Values: known && code(known.value_type),
        }),
      ),
      card(
        "Items",
        table(
          items.slice(0, PAGE),
          [
            { title: "Key", class: "third", cell: (item) => valueTree(item.decoded_key ?? item.key) },
            { title: "Value", class: "wide", cell: (item) => valueTree(item.decoded_value) },
            {
              title: "Written",
              class: "number minor",
              cell: ({ last_transaction_version: at }) => link(["txn", String(at)], count(at)),
            },
          ],
          "No item of this table has been written on this node.",
        ),
        pager(
          ["← Newer", offset > 0 && ["table", handle, String(Math.max(0, offset - PAGE))]],
          ["Older →", items.length > PAGE && ["table", handle, String(offset + PAGE)]],
        ),
      ),
    ];
  };
  return [heading(`Table ${shorten(handle)}`), await live(draw)];
}
