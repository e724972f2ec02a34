/// Publishes a package that is too large for one transaction. Its pieces are staged in the owner's
/// account, and the transaction that brings the last of them publishes the whole.
module aptos_experimental::large_packages {
    use std::error;
    use std::signer;
    use std::vector;
    use aptos_std::smart_table::{Self, SmartTable};
    use aptos_framework::code::{Self, PackageRegistry};
    use aptos_framework::object::Object;
    use aptos_framework::object_code_deployment;

    /// Each piece of code needs exactly one index, which says to which module it belongs.
    const ECODE_MISMATCH: u64 = 1;

    /// What has arrived so far: the start of the metadata, and of each module by its index.
    struct StagingArea has key {
        metadata_serialized: vector<u8>,
        code: SmartTable<u64, vector<u8>>,
        last_module_idx: u64,
    }

    /// Appends to the staged metadata, and each piece of code to the module with its index.
    public entry fun stage_code_chunk(
        owner: &signer,
        metadata_chunk: vector<u8>,
        code_indices: vector<u16>,
        code_chunks: vector<vector<u8>>
    ) {
        assert!(
            code_chunks.length() == code_indices.length(), error::invalid_argument(ECODE_MISMATCH)
        );
        let at = signer::address_of(owner);
        if (!exists<StagingArea>(at)) {
            let code = smart_table::new();
            move_to(owner, StagingArea { code, metadata_serialized: b"", last_module_idx: 0 });
        };
        let staged = &mut StagingArea[at];
        staged.metadata_serialized.append(metadata_chunk);
        code_indices.zip(code_chunks, |index, piece| staged.append(index as u64, piece));
    }

    /// Stages the last pieces, and publishes or upgrades the package at the owner's address.
    public entry fun stage_code_chunk_and_publish_to_account(
        owner: &signer,
        metadata_chunk: vector<u8>,
        code_indices: vector<u16>,
        code_chunks: vector<vector<u8>>
    ) {
        stage_code_chunk(owner, metadata_chunk, code_indices, code_chunks);
        let (metadata, modules) = unstage(owner);
        code::publish_package_txn(owner, metadata, modules);
    }

    /// Stages the last pieces, and publishes the package in a new object.
    public entry fun stage_code_chunk_and_publish_to_object(
        owner: &signer,
        metadata_chunk: vector<u8>,
        code_indices: vector<u16>,
        code_chunks: vector<vector<u8>>
    ) {
        stage_code_chunk(owner, metadata_chunk, code_indices, code_chunks);
        let (metadata, modules) = unstage(owner);
        object_code_deployment::publish(owner, metadata, modules);
    }

    /// Stages the last pieces, and upgrades the package in an object.
    public entry fun stage_code_chunk_and_upgrade_object_code(
        owner: &signer,
        metadata_chunk: vector<u8>,
        code_indices: vector<u16>,
        code_chunks: vector<vector<u8>>,
        code_object: Object<PackageRegistry>
    ) {
        stage_code_chunk(owner, metadata_chunk, code_indices, code_chunks);
        let (metadata, modules) = unstage(owner);
        object_code_deployment::upgrade(owner, metadata, modules, code_object);
    }

    /// Discards what is staged. After a publication has failed, call this before trying again.
    public entry fun cleanup_staging_area(owner: &signer) {
        let StagingArea { code, .. } = move_from<StagingArea>(signer::address_of(owner));
        code.destroy();
    }

    fun append(self: &mut StagingArea, index: u64, piece: vector<u8>) {
        if (self.code.contains(index)) return self.code.borrow_mut(index).append(piece);
        self.code.add(index, piece);
        if (self.last_module_idx < index) self.last_module_idx = index;
    }

    /// Empties the staging area, and returns the metadata and the modules. No index may be missing.
    fun unstage(owner: &signer): (vector<u8>, vector<vector<u8>>) {
        let StagingArea { metadata_serialized, code, last_module_idx } =
            move_from<StagingArea>(signer::address_of(owner));
        let modules = vector::range(0, last_module_idx + 1).map(|index| *code.borrow(index));
        code.destroy();
        (metadata_serialized, modules)
    }

    // What is staged can only be seen from in here.

    #[test(alice = @0xa11ce)]
    fun pieces_join_in_order_by_module(alice: &signer) {
        stage_code_chunk(alice, b"me", vector[1, 0], vector[b"se", b"fi"]);
        stage_code_chunk(alice, b"ta", vector[0, 1], vector[b"rst", b"cond"]);
        let (metadata, modules) = unstage(alice);
        assert!(metadata == b"meta" && modules == vector[b"first", b"second"]);
        assert!(!exists<StagingArea>(@0xa11ce));
    }

    #[test(alice = @0xa11ce)]
    #[expected_failure(abort_code = 0x10001, location = Self)]
    fun a_piece_needs_its_index(alice: &signer) {
        stage_code_chunk(alice, b"", vector[], vector[b"piece"]);
    }
}
