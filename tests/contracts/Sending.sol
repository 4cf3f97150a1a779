// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// EIP-137's registry. Its code is put at the real address, where `claimRoot` is its constructor.
contract Registry {
    mapping(bytes32 => address) public owner;
    mapping(bytes32 => address) public resolver;

    modifier onlyOwner(bytes32 node) {
        require(owner[node] == msg.sender, "not the owner");
        _;
    }

    function claimRoot() external {
        require(owner[0] == address(0), "claimed");
        owner[0] = msg.sender;
    }

    function setSubnodeOwner(bytes32 node, bytes32 label, address to) external onlyOwner(node) {
        owner[keccak256(abi.encodePacked(node, label))] = to;
    }

    function setResolver(bytes32 node, address to) external onlyOwner(node) {
        resolver[node] = to;
    }
}

contract Resolver {
    Registry constant REGISTRY = Registry(0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e);
    mapping(bytes32 => address) public addr;

    function setAddr(bytes32 node, address to) external {
        require(REGISTRY.owner(node) == msg.sender, "not the owner");
        addr[node] = to;
    }
}

/// ENSIP-10: it answers for any name under its own, if the encoded name and the hash agree.
contract WildcardResolver {
    mapping(bytes32 => address) addresses;

    function set(bytes32 node, address to) external {
        addresses[node] = to;
    }

    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == this.resolve.selector || id == this.supportsInterface.selector;
    }

    function resolve(bytes calldata name, bytes calldata data) external view returns (bytes memory) {
        require(bytes4(data) == bytes4(keccak256("addr(bytes32)")), "no such record");
        require(hashOf(name) == abi.decode(data[4:], (bytes32)), "another name");
        return abi.encode(addresses[hashOf(name)]);
    }

    function hashOf(bytes calldata name) private pure returns (bytes32) {
        uint256 end = 1 + uint256(uint8(name[0]));
        return end == 1 ? bytes32(0) : keccak256(abi.encode(hashOf(name[end:]), keccak256(name[1:end])));
    }
}

/// Sends its caller to a gateway, as EIP-3668 says.
contract GatewayResolver {
    error OffchainLookup(address sender, string[] urls, bytes data, bytes4 callback, bytes extra);
    string[] urls;

    function addUrl(string calldata url) external {
        urls.push(url);
    }

    function addr(bytes32) external view returns (address) {
        revert OffchainLookup(address(this), urls, msg.data, this.addr.selector, "");
    }
}

/// In place of the OP stack's GasPriceOracle: a price for each byte.
contract DataFeeOracle {
    function getL1Fee(bytes calldata data) external pure returns (uint256) {
        return data.length * 1e12;
    }
}
