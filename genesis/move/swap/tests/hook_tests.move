#[test_only]
/// A hook that changes an amount aborts the trade, so the caller keeps what it offered. The
/// invariants of each market show that hooks which leave amounts alone do no harm.
module treadmill::hook_tests {
    use std::string::utf8;
    use aptos_framework::dispatchable_fungible_asset;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::Object;
    use treadmill::altbc;
    use treadmill::cats;
    use treadmill::escrow;
    use treadmill::hooked_asset;
    use treadmill::launchpad;
    use treadmill::nft_pool;
    use treadmill::pool::{Self, Pool};
    use treadmill::vault;
    use treadmill::world::{Self, blank};

    const E18: u128 = 1000000000000000000;

    fun funded_pool(): (signer, Object<Pool>, Object<Metadata>, Object<Metadata>) {
        let (alice, bob, plain, hooked) = world::begin();
        (bob, pool::new(&alice, plain, hooked, 1000000, 1000000, 30), plain, hooked)
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_trader_never_gets_less_than_the_quote() {
        let (bob, pool, plain, _) = funded_pool();
        hooked_asset::tax_the_recipient();
        pool::swap_exact_in(&bob, pool, plain, 1000, 0, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_trader_never_pays_more_than_the_quote() {
        let (bob, pool, _, hooked) = funded_pool();
        hooked_asset::tax_the_payer();
        pool::swap_exact_in(&bob, pool, hooked, 1000, 0, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_pool_never_gets_less_than_it_counts() {
        let (bob, pool, _, hooked) = funded_pool();
        hooked_asset::hand_out_less();
        pool::swap_exact_out(&bob, pool, hooked, 1000, 2000, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_deposit_makes_nothing() {
        let (bob, pool, _, _) = funded_pool();
        hooked_asset::credit_more();
        pool::add_liquidity(&bob, pool, 1000, 1000, 0, 0);
    }

    #[test]
    #[expected_failure(major_status = 4037, location = dispatchable_fungible_asset)]
    fun a_hook_cannot_see_a_pool_in_the_middle_of_a_trade() {
        let (bob, pool, _, hooked) = funded_pool();
        hooked_asset::call_the_pools();
        pool::swap_exact_in(&bob, pool, hooked, 1000, 0, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_vault_never_counts_collateral_that_it_lacks() {
        let (alice, bob, _, hooked) = world::begin();
        let vault = vault::new(&alice, hooked, utf8(b"Debt"), utf8(b"DEBT"), 1);
        vault::deposit(&bob, vault, 1000);
        hooked_asset::tax_the_recipient();
        vault::deposit(&bob, vault, 1000);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun the_seller_of_an_item_is_paid_in_full() {
        let (alice, bob, _, hooked) = world::begin();
        let (collection, items) = cats::collection(&bob, b"Cats", 1);
        let pool = nft_pool::new(&alice, collection, hooked, 0, 0, 100, 0, 0, 0, @0xa11ce);
        nft_pool::deposit(&alice, pool, 100, vector[]);
        hooked_asset::tax_the_recipient();
        nft_pool::sell(&bob, pool, items, 100, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun a_launch_raises_all_that_it_counts() {
        let (alice, bob, _, hooked) = world::begin();
        let name = utf8(b"NEW");
        let launch = launchpad::new(
            &alice, name, name, blank(), blank(), blank(), blank(), hooked, 1, 1, 3000000, 100
        );
        hooked_asset::hand_out_less();
        launchpad::buy_exact_in(&bob, launch, 1000, 0, 0);
    }

    #[test]
    #[expected_failure(abort_code = 0x70002, location = escrow)]
    fun an_altbc_pool_loses_no_more_than_it_sells() {
        let (alice, bob, plain, hooked) = world::begin();
        let (pool, _, _) =
            altbc::new(&alice, hooked, plain, E18, E18, 100, 100, 1000, 0, 0, 0, @0xa11ce);
        hooked_asset::tax_the_payer();
        altbc::buy_exact_out(&bob, pool, 10, 1000, 0);
    }
}
