// Calls to the node that served the page.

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
 * Posts JSON to a path of the REST API, or any other.
 * @param {string} path
 * @param {object} body
 */
export async function post(path, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const reply = await fetch(path, request).catch(() => {
    throw new Error(`No node answers at ${location.host}. Start it with "treadmill start".`);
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
 * The first result of a view function.
 * @param {string} name
 * @param {unknown[]} values
 */
export async function view(name, ...values) {
  return (await rpc("ledger_view", { function: name, arguments: values }))[0];
}

/**
 * Every item of a view that takes a start and a limit.
 * @param {string} name
 */
export async function viewAll(name) {
  const pageSize = 100;
  /** @type {unknown[]} */
  const items = [];
  for (;;) {
    const page = /** @type {unknown[]} */ (await view(name, String(items.length), String(pageSize)));
    items.push(...page);
    if (page.length < pageSize) return items;
  }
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
