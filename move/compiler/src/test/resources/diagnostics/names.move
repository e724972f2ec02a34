module 0x2::library {
    const SECRET: u64 = 1;
    struct Ticket has drop { seat: u64 }
    public fun deposit() {}
    fun hidden() {}
    friend fun for_friends() {}
    #[test_only]
    public fun for_tests() {}
}

module 0x2::names {
    use 0x2::library::{Self, Ticket};
    use 0x2::librari; //~ there is no module `0x2::librari` ... did you mean `library`?
    use nowhere::thing; //~ there is no address named `nowhere`

    fun mistyped(amount: u64, ticket: Ticket): u64 {
        library::depsoit(); //~ has no member named `depsoit` ... did you mean `deposit`?
        let _: Tickte; //~ there is no type named `Tickte` ... did you mean `Ticket`?
        ticket.saet; //~ has no field named `saet` ... did you mean `seat`?
        amuont //~ there is no variable named `amuont` ... did you mean `amount`?
    }

    fun out_of_reach() {
        library::hidden(); //~ `library::hidden` is private to its module
        library::for_friends(); //~ can only be called by friends
        library::for_tests(); //~ this one exists only in tests
        library::SECRET; //~ the constant `SECRET` is private
        assert(true, 1); //~ write `assert!`
        break 'outer; //~ there is no loop labelled `'outer`
    }
}

module 0x2::forgetful {
    fun f() { library::deposit() } //~ add `use 0x2::library;`
}
