// Calls to the node that served this file. The dev wallet runs in other origins' pages, and they
// have no say in which node that is.

export const NODE = new URL(import.meta.url).origin;

const NOT_FOUND = -32001;

/** The node's own refusal, in its own words. */
class NodeError extends Error {
  /** @param {{ message: string, code?: number }} error */
  constructor({ message, code }) {
    super(message);
    this.code = code;
  }
}

/**
 * Reads JSON from a path of the REST API.
 * @param {string} path
 */
export function get(path) {
  return exchange(path, {});
}

/**
 * Posts JSON to a path of the REST API, or any other.
 * @param {string} path
 * @param {object} body
 */
export function post(path, body) {
  const headers = { "Content-Type": "application/json" };
  return exchange(path, { method: "POST", headers, body: JSON.stringify(body) });
}

/**
 * @param {string} path
 * @param {RequestInit} request
 */
async function exchange(path, request) {
  const reply = await fetch(NODE + path, request).catch(() => {
    throw new Error(`No node answers at ${NODE}. Start it with "treadmill start".`);
  });
  const answer = JSON.parse(await reply.text(), keepDigits);
  if (!reply.ok) throw new NodeError(answer.error ?? answer.errors?.[0] ?? answer);
  return answer;
}

/**
 * @template {keyof Results} Method
 * @param {Method} method
 * @param {object} params
 * @returns {Promise<Results[Method]>}
 */
export async function rpc(method, params = {}) {
  const { result, error } = await post("/", { jsonrpc: "2.0", id: 1, method, params });
  if (error) throw new NodeError(error);
  return result;
}

/**
 * Whether the node gave this as its answer, as opposed to giving none.
 * @param {unknown} error
 */
export function isRefusal(error) {
  return error instanceof NodeError;
}

/**
 * What is not found, or was pruned, becomes undefined. Other failures stay failures.
 * @template T
 * @param {Promise<T>} lookup
 */
export function optional(lookup) {
  return lookup.catch((error) => {
    if (error instanceof NodeError && error.code === NOT_FOUND) return undefined;
    throw error;
  });
}

/**
 * Calls a view function.
 * @template {keyof Views} Name
 * @param {Name} name
 * @param {unknown[]} values
 * @returns {Promise<Views[Name]>} the one result, or a list if there are several
 */
export function view(name, ...values) {
  return viewAt(undefined, name, ...values);
}

/**
 * @template {keyof Views} Name
 * @param {string | undefined} version
 * @param {Name} name
 * @param {unknown[]} values
 * @returns {Promise<Views[Name]>}
 */
export async function viewAt(version, name, ...values) {
  const results = await rpc("ledger_view", { function: name, arguments: json(values), ledger_version: version });
  return /** @type {Views[Name]} */ (results.length === 1 ? results[0] : results);
}

/**
 * Every item of a view whose last parameters are a start and a limit.
 * @template {keyof Lists} Name
 * @param {Name} name
 * @param {unknown[]} values
 * @returns {Promise<Lists[Name][]>}
 */
export async function viewAll(name, ...values) {
  const pageSize = 100;
  const items = [];
  for (;;) {
    const call = { function: name, arguments: [...values, String(items.length), String(pageSize)] };
    const [page] = /** @type {Lists[Name][][]} */ (await rpc("ledger_view", call));
    items.push(...page);
    if (page.length < pageSize) return items;
  }
}

/**
 * Arguments as the node takes them, which for a wide integer is as text.
 * @param {unknown[]} values
 */
export function json(values) {
  return values.map((value) => (typeof value === "bigint" ? String(value) : value));
}

/**
 * Asks the indexer.
 * @param {string} query
 * @param {object} variables
 */
export async function graphql(query, variables) {
  const { data, errors } = await post("/v1/graphql", { query, variables });
  if (errors) throw new NodeError(errors[0]);
  return data;
}

/**
 * GraphQL gives amounts as numbers, so one that a double would round is kept as its text.
 * @param {string} _key
 * @param {unknown} value
 * @param {{ source?: string }} [parsed]
 */
function keepDigits(_key, value, parsed) {
  return typeof value === "number" && value > Number.MAX_SAFE_INTEGER ? (parsed?.source ?? value) : value;
}
