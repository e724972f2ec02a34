// A transaction's writes, each as what was there before and what is there after.
import { h } from "./dom.js";
import { count, shorten } from "./format.js";
import { graphql, optional, rpc } from "./node.js";
import { valueTree } from "./values.js";
import { badge, code, disclosure, note, table } from "./widgets.js";

/** Each costs a request. */
const MAX_WRITES = 200;
const MAX_FIELDS = 200;
const OPEN_WRITES = 12;

const OBJECT_GROUP = "0x1::object::ObjectGroup";

const VALUE_TYPE = `query ($handle: String) { table_metadatas(where: { handle: { _eq: $handle } }) { value_type } }`;

/** @typedef {{ subject: string, place: string, before: unknown, after: unknown }} Write */

/**
 * @param {Change[]} changes
 * @param {string | undefined} version the one that they were made to; none for genesis
 */
export async function writesView(changes, version) {
  const writes = await Promise.all(changes.slice(0, MAX_WRITES).map((change) => compare(change, version)));
  const differing = writes
    .map((write) => ({ ...write, fields: differences(write.before, write.after, "") }))
    .filter(({ fields }) => fields.length > 0);
  const same = writes.length - differing.length;
  const rows = differing.map(({ subject, place, before, after, fields }) => {
    const changed = before !== undefined && after !== undefined;
    const verb = changed ? badge("Changed") : after === undefined ? badge("Deleted", "bad") : badge("Created", "good");
    const title = [verb, h("span", {}, code(shorten(subject)), h("span", { class: "muted" }, ` ${shorten(place)}`))];
    const content = () => (changed ? fieldTable(fields) : valueTree(after ?? before));
    return disclosure(title, content, changed && differing.length <= OPEN_WRITES);
  });
  return [
    rows,
    same > 0 && note(`${count(same)} more were written as they were.`),
    changes.length > MAX_WRITES && note(`These are the first ${MAX_WRITES} of ${count(changes.length)}.`),
    changes.length === 0 && note("It wrote nothing."),
  ];
}

/** @param {{ path: string, before: unknown, after: unknown }[]} fields */
function fieldTable(fields) {
  const side = (/** @type {unknown} */ value, /** @type {string} */ tone) =>
    h("div", { class: tone }, value === undefined ? "none" : valueTree(value));
  return [
    table(
      fields.slice(0, MAX_FIELDS),
      [
        { title: "Field", class: "third", cell: ({ path }) => code(path || "value") },
        { title: "Before", class: "third", cell: ({ before }) => side(before, "muted") },
        { title: "After", class: "third", cell: ({ after }) => side(after, "gain") },
      ],
      null,
    ),
    fields.length > MAX_FIELDS && note(`These are the first ${MAX_FIELDS} of ${count(fields.length)} fields.`),
  ];
}

/**
 * @param {Change} change
 * @param {string | undefined} version
 * @returns {Promise<Write>}
 */
async function compare({ type, address, handle, key, value, resource, module, data }, version) {
  const at = { address, ledger_version: version };
  if (handle) {
    const before = version && (await earlierItem(handle, data, version));
    const subject = typeof data?.key === "string" ? data.key : JSON.stringify(data?.key ?? key);
    return { subject, place: `in table ${handle}`, before, after: data?.value ?? value };
  }
  const place = `at ${address}`;
  if (type.endsWith("module")) {
    const name = data?.abi?.name ?? module?.split("::")[1] ?? "";
    const before = version && (await optional(rpc("ledger_getModule", { ...at, name })))?.bytecode;
    return { subject: `module ${name}`, place, before, after: data?.bytecode };
  }
  const subject = resource ?? data?.type ?? "";
  if (resource === OBJECT_GROUP && version) {
    const members = await rpc("ledger_getResources", at);
    return {
      subject,
      place,
      before: Object.fromEntries(members.map((each) => [each.type, each.data])),
      after: undefined,
    };
  }
  const before = version && (await optional(rpc("ledger_getResource", { ...at, type: subject })))?.data;
  // A group has no value to read under its own name, yet one that is deleted was there.
  return { subject, place, before: before ?? (resource && {}), after: data?.data };
}

/**
 * @param {string} handle
 * @param {Change["data"]} item
 * @param {string} version
 */
async function earlierItem(handle, item, version) {
  // A deletion does not say what type of value it took away.
  const value_type = item?.value_type ?? (await graphql(VALUE_TYPE, { handle })).table_metadatas[0]?.value_type;
  if (!item || !value_type) return "Unknown, as are the table's types";
  const { key_type, key } = item;
  return optional(rpc("ledger_getTableItem", { handle, key_type, value_type, key, ledger_version: version }));
}

/**
 * The innermost fields that differ, by name and in whatever order they come.
 * @param {unknown} before
 * @param {unknown} after
 * @param {string} path
 * @returns {{ path: string, before: unknown, after: unknown }[]}
 */
function differences(before, after, path) {
  if (!isComposite(before) || !isComposite(after)) return before === after ? [] : [{ path, before, after }];
  const step = (/** @type {string} */ name) => (Array.isArray(after) ? `[${name}]` : `${path && "."}${name}`);
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].flatMap((name) => differences(before[name], after[name], path + step(name)));
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
function isComposite(value) {
  return typeof value === "object" && value !== null;
}
