#[test_only]
module aptos_std::type_info_tests {
    use std::string::String;
    use aptos_std::table::Table;
    use aptos_std::type_info;

    #[test]
    fun a_struct_name_includes_its_arguments() {
        let info = type_info::type_of<Table<u8, vector<String>>>();
        assert!(info.account_address() == @0x1 && info.module_name() == b"table");
        assert!(info.struct_name() == b"Table<u8, vector<0x1::string::String>>");
    }

    #[test]
    fun any_type_has_a_name_and_a_size() {
        assert!(*type_info::type_name<vector<address>>().bytes() == b"vector<address>");
        assert!(type_info::size_of_val(&vector[@0x1]) == 33);
    }

    #[test]
    #[expected_failure(abort_code = 1, location = aptos_std::type_info)]
    fun only_a_struct_has_type_info() {
        type_info::type_of<u8>();
    }
}
