module shop::shelf;

public struct Shelf<T> has drop { rows: vector<vector<T>> }

public struct Price(u64, u8) has copy, drop;

public use fun amount_of as Price.amount;

public fun new<T: drop>(rows: vector<vector<T>>): Shelf<T> { Shelf { rows } }

public fun height<T>(shelf: &Shelf<T>): u64 { shelf.rows.length() }

#[syntax(index)]
public fun at<T>(shelf: &Shelf<T>, row: u64, column: u64): &T { &shelf.rows[row][column] }

#[syntax(index)]
public fun at_mut<T>(shelf: &mut Shelf<T>, row: u64, column: u64): &mut T {
    &mut shelf.rows[row][column]
}

public(package) fun price(amount: u64): Price { Price(amount, 2) }

public fun amount_of(price: Price): u64 { price.0 }

public fun raise(price: &mut Price) { price.0 = price.0 + 1 }
