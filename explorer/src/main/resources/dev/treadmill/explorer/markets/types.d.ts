// The markets at 0xd, as their views give them and as the pages show them.

/** All that the pages know of one kind of market. `M` is a market's state, with its assets. */
interface MarketKind<M extends { address: string } = { address: string }> {
  /** Its pages are #/PATH/ADDRESS and #/new/PATH. */
  path: string;
  module: string;
  title: string;
  /** As in "New pool". */
  noun: string;
  about: string;
  /** The event of its creation, and the others that are worth a row, and the field that names the market in each. */
  created: string;
  events: string[];
  eventField: string;

  list(): Promise<M[]>;
  read(address: string): Promise<M>;
  name(market: M): string;
  summary(market: M): Child;
  /** What a price counts, and what it is the price of. */
  priced(market: M): { in: string; of: string };
  /** In whole tokens, at a version or else now. */
  price(market: M, version?: string): Promise<number>;
  figures(market: M): Record<string, Child>;
  curve(market: M, holder: string): Promise<Child>;
  details(market: M): Record<string, Child>;
  holdings(market: M, holder: string): Promise<Record<string, Child>>;
  /** What one of its `events` did. */
  deed(market: M, name: string, data: never): Deed | undefined;
  /** Forms by their tabs, and those by their cards. */
  actions(market: M, sender: () => Sender): Record<string, Record<string, () => Child>>;
  creation(assets: Asset[]): Promise<{ fields: Child; call: (sender: Sender) => Promise<EntryCall> }>;
}

interface Deed {
  who?: string;
  what: string;
}

/** What a form would send, and on what terms. */
interface Offer {
  call: EntryCall;
  terms: Record<string, Child>;
}

interface Listed<State> {
  at: string;
  state: State;
}

interface PoolView {
  pool: string;
  asset_a: string;
  asset_b: string;
  reserve_a: string;
  reserve_b: string;
  total_shares: string;
  fee_bps: string;
  owner: string;
}

interface LaunchView {
  token: string;
  coin: string;
  sale: { goal: string; k: string; initial_supply: string; supply: string; fee_bps: string };
  vault: string;
  fees: string;
  pool: { vec: string[] };
  description: string;
  owner: string;
}

interface LaunchTrade {
  is_buy: boolean;
  tokens: string;
  coins: string;
}

interface NftPoolView {
  pool_type: number;
  collection: string;
  asset: string;
  curve: { shape: number; spot: string; delta: string; fee_bps: string; protocol_bps: string };
  owner: string;
}

interface AltbcView {
  asset_x: string;
  asset_y: string;
  book: {
    balance_x: string;
    balance_y: string;
    lp_fee_bps: string;
    protocol_fee_bps: string;
    curve: { units: string };
  };
  paused: boolean;
  owner: string;
}

interface AltbcSwap {
  is_buy: boolean;
  x: string;
  y: string;
}

interface VaultView {
  collateral_asset: string;
  debt_asset: string;
  price: string;
  collateral: string;
  debt: string;
  minimum_ratio_percent: string;
  liquidation_percent: string;
  admin: string;
}

/** The views that are called, with their results. */
interface Views {
  "0xd::pool::describe": PoolView;
  "0xd::pool::quote_exact_in": string;
  "0xd::pool::quote_add_liquidity": [a: string, b: string, shares: string];
  "0xd::pool::quote_remove_liquidity": [a: string, b: string];
  "0xd::pool::shares": string;
  "0xd::router::quote_exact_in": string[];
  "0xd::launchpad::describe": LaunchView;
  "0xd::launchpad::quote_buy_exact_in": LaunchTrade;
  "0xd::launchpad::quote_buy_exact_out": LaunchTrade;
  "0xd::launchpad::quote_sell_exact_in": LaunchTrade;
  "0xd::launchpad::virtual_balance": string;
  "0xd::nft_pool::describe": NftPoolView;
  "0xd::nft_pool::inventory": [coins: string, items: string[]];
  "0xd::nft_pool::ladder": [purchases: string[], sales: string[]];
  "0xd::nft_pool::quote_buy": { total: string };
  "0xd::nft_pool::quote_sell": { total: string };
  "0xd::altbc::describe": AltbcView;
  "0xd::altbc::curve_state": { x: string; x_min: string; x_max: string; spot_price: string; slope: string };
  "0xd::altbc::spot_price": string;
  "0xd::altbc::quote_buy_exact_in": AltbcSwap;
  "0xd::altbc::quote_sell_exact_in": AltbcSwap;
  "0xd::altbc::simulate_deposit": [units: string, x: string, y: string];
  "0xd::altbc::simulate_withdrawal": [x: string, y: string, revenue: string];
  "0xd::vault::describe": VaultView;
  "0xd::vault::price": string;
  "0xd::vault::position": [collateral: string, debt: string];
  "0xd::vault::headroom": [mintable: string, withdrawable: string];
  "0xd::vault::is_healthy": boolean;
  "0xd::vault::quote_liquidation": string;
}

/** The views that give a page of a list, with its items. */
interface Lists {
  "0xd::token::tokens": Omit<Asset, "id"> & { asset: string; admin: string };
  "0xd::pool::pools": PoolView;
  "0xd::launchpad::launches": Listed<LaunchView>;
  "0xd::nft_pool::pools": Listed<NftPoolView>;
  "0xd::altbc::pools": Listed<AltbcView>;
  "0xd::altbc::positions": Listed<{
    owner: string;
    revenue: string;
    stake: { units: string; role: { __variant__: string } };
  }>;
  "0xd::vault::vaults": Listed<VaultView>;
}
