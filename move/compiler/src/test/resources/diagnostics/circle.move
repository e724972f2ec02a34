module 0x2::ping { //~ in a circle: 0x2::ping -> 0x2::pong -> 0x2::ping
    public fun ping() { 0x2::pong::pong() }
}

module 0x2::pong {
    public fun pong() { 0x2::ping::ping() }
}
