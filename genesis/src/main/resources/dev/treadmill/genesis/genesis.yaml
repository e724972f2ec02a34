# How a Treadmill chain begins. Use it with: treadmill start --genesis genesis.yaml
# Every field may be left out. JSON with the same fields works too.

# 1 to 255. Aptos's localnet has 4; Movement uses 126 and 250.
chain_id: 4

# Where the chain's clock starts, as an ISO 8601 time with its zone or as seconds since 1970.
# Without it, the clock is the machine's.
# time: 2030-01-01T00:00:00Z

# Makes on-chain randomness the same in every run.
# randomness_seed: 1

# Accounts whose keys the node shows at start, derived at m/44'/637'/i'/0'/0'.
derived_accounts:
  mnemonic: test test test test test test test test test test test junk
  count: 10
  # In octas, or in APT if it says so.
  balance: 10000 APT

# Other accounts to fund, such as your wallet's.
# accounts:
#   - address: "0xcafe"
#     balance: 500 APT

# Test assets, which the faucet hands out. Only the symbol is required; an asset may also have a
# maximum supply, in whole tokens. For none, write `assets: []` and leave out the pools.
assets:
  - symbol: USD
    name: Test Dollar
    decimals: 6
  - symbol: GOLD
    name: Test Gold
    decimals: 8

# Funded constant-product pools of those assets and APT. The first account owns them.
pools:
  - reserves: [100000 APT, 1000000 USD]
    fee_bps: 30
  - reserves: [500 GOLD, 100000 APT]
  - reserves: [500 GOLD, 1000000 USD]

# One launch, NFT pool, ALTBC pool and vault to try, which the first account owns. A file that
# leaves this out has none, and nor has a fork.
samples: true

# Compiled packages to publish, in this order. A path starts at this file's folder, and names a
# built package or the folder that holds its bytecode_modules.
# packages:
#   - my_package

# Continue another network's state. An API key goes in TREADMILL_FORK_API_KEY.
# fork:
#   network: mainnet    # Or testnet, movement, movement-testnet, or a fullnode's URL.
#   version: 1000000    # The latest by default.
#   framework: network  # Or builtin.
