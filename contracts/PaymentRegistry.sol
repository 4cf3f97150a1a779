// SPDX-License-Identifier: MIT
// Unaudited. A registry's address depends on the compiled bytes: a change that alters them leaves
// every deployed registry, and the payments in it, where no wallet looks.
pragma solidity 0.8.39;

/// Records one account's payments, and refuses a token or an id that it has seen. It holds no funds.
contract PaymentRegistry {
    enum State { Unknown, Added, Verified }
    enum Seen { No, Token, Id }

    struct Order {
        string paymentId;
        bytes32 token;
        address creditor;
        /// An ERC-20 contract, or zero for the network's coin.
        address asset;
        uint256 amount;
    }

    /// Not immutable, so that every registry has the same code.
    address public owner;
    mapping(bytes32 token => string) private idOf;
    mapping(string paymentId => State) private stateOf;

    event PaymentAdded(string paymentId, bytes32 token);
    event PaymentVerified(string paymentId, bytes32 token);

    modifier onlyOwner() {
        require(msg.sender == owner, "Only the owner.");
        _;
    }

    constructor(address owner_) {
        owner = owner_;
    }

    /// Records a payment that is made some other way. It can then never be paid through `pay`.
    function addPayment(string calldata paymentId, bytes32 token) external onlyOwner {
        record(paymentId, token, State.Added);
    }

    /// The owner's word that an added payment was made.
    function verifyPayment(string calldata paymentId, bytes32 token) external onlyOwner {
        bytes memory known = bytes(idOf[token]);
        require(known.length != 0 && keccak256(known) == keccak256(bytes(paymentId)), "Payment does not exist.");
        require(stateOf[paymentId] == State.Added, "Payment already verified.");
        stateOf[paymentId] = State.Verified;
        emit PaymentVerified(paymentId, token);
    }

    /// Pays and records every order, or none. ERC-20 amounts come from the owner's allowance.
    function pay(Order[] calldata orders) external payable onlyOwner {
        uint256 coins;
        for (uint256 i; i < orders.length; ++i) {
            Order calldata order = orders[i];
            record(order.paymentId, order.token, State.Verified);
            emit PaymentVerified(order.paymentId, order.token);
            if (order.asset == address(0)) coins += order.amount;
            require(transfer(order.asset, order.creditor, order.amount), "The transfer was refused.");
        }
        require(coins == msg.value, "Wrong value.");
    }

    /// The id, the token and whether it is verified. All are empty for a token that is not recorded.
    function payments(bytes32 key) external view returns (string memory paymentId, bytes32 token, bool verified) {
        paymentId = idOf[key];
        if (bytes(paymentId).length != 0) return (paymentId, key, stateOf[paymentId] == State.Verified);
    }

    /// Why each order would be refused. Only its id and token are read.
    function seen(Order[] calldata orders) external view returns (Seen[] memory found) {
        found = new Seen[](orders.length);
        for (uint256 i; i < orders.length; ++i) found[i] = seenAs(orders[i].paymentId, orders[i].token);
    }

    function seenAs(string calldata paymentId, bytes32 token) private view returns (Seen) {
        if (bytes(idOf[token]).length != 0) return Seen.Token;
        return stateOf[paymentId] == State.Unknown ? Seen.No : Seen.Id;
    }

    function record(string calldata paymentId, bytes32 token, State state) private {
        require(bytes(paymentId).length != 0 && token != 0, "No id or token.");
        require(seenAs(paymentId, token) == Seen.No, "Payment already exists.");
        idOf[token] = paymentId;
        stateOf[paymentId] = state;
        emit PaymentAdded(paymentId, token);
    }

    function transfer(address asset, address to, uint256 amount) private returns (bool done) {
        if (asset == address(0)) {
            (done, ) = to.call{value: amount}("");
            return done;
        }
        bytes memory answer;
        (done, answer) = asset.call(abi.encodeWithSignature("transferFrom(address,address,uint256)", msg.sender, to, amount));
        // Some tokens return nothing, and so does an address with no code.
        return done && (answer.length == 0 ? asset.code.length != 0 : abi.decode(answer, (bool)));
    }
}

/// Stands in for the usual CREATE2 deployer on a chain that lacks it, and is called in the same way:
/// a 32-byte salt, then the creation code.
contract Deployer {
    fallback() external {
        assembly ("memory-safe") {
            let code := mload(0x40)
            let size := sub(calldatasize(), 32)
            calldatacopy(code, 32, size)
            if iszero(create2(0, code, size, calldataload(0))) { revert(0, 0) }
        }
    }
}
