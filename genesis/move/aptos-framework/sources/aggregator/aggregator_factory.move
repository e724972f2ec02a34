/// Owns the table in which every `Aggregator` keeps its value.
module aptos_framework::aggregator_factory {
    use std::error;
    use aptos_std::table::{Self, Table};
    use aptos_framework::aggregator::Aggregator;
    use aptos_framework::system_addresses;

    friend aptos_framework::genesis;
    friend aptos_framework::optional_aggregator;

    /// The aggregator factory has not been initialized.
    const EAGGREGATOR_FACTORY_NOT_FOUND: u64 = 1;
    /// The limit must be the largest u128. For another limit, use `aggregator_v2`.
    const EAGG_V1_LIMIT_DEPRECATED: u64 = 2;

    const MAX_U128: u128 = 0xffffffffffffffffffffffffffffffff;

    struct AggregatorFactory has key {
        phantom_table: Table<address, u128>,
    }

    #[deprecated]
    /// An aggregator at zero, for the framework account alone.
    public fun create_aggregator(account: &signer, limit: u128): Aggregator {
        system_addresses::assert_aptos_framework(account);
        assert!(limit == MAX_U128, error::invalid_argument(EAGG_V1_LIMIT_DEPRECATED));
        create_aggregator_internal()
    }

    friend fun initialize_aggregator_factory(aptos_framework: &signer) {
        system_addresses::assert_aptos_framework(aptos_framework);
        move_to(aptos_framework, AggregatorFactory { phantom_table: table::new() });
    }

    friend fun create_aggregator_internal(): Aggregator {
        assert!(
            exists<AggregatorFactory>(@aptos_framework),
            error::not_found(EAGGREGATOR_FACTORY_NOT_FOUND)
        );
        new_aggregator(&mut AggregatorFactory[@aptos_framework], MAX_U128)
    }

    native fun new_aggregator(aggregator_factory: &mut AggregatorFactory, limit: u128): Aggregator;

    #[test_only]
    /// Publishes the factory, unless it is there.
    public fun initialize_aggregator_factory_for_test(aptos_framework: &signer) {
        if (
            !aggregator_factory_exists_for_testing()
        ) initialize_aggregator_factory(aptos_framework);
    }

    #[test_only]
    /// Whether the factory is published.
    public fun aggregator_factory_exists_for_testing(): bool {
        exists<AggregatorFactory>(@aptos_framework)
    }

    #[test_only]
    /// An aggregator at zero.
    public fun create_aggregator_for_test(): Aggregator {
        create_aggregator_internal()
    }
}
