// SPDX-License-Identifier: MIT
pragma solidity ^0.8.29;

/// Never deployed: a state override lends this code to an address for one call. At the sender's
/// own address it makes the sender's calls, and otherwise behaves as an account with no code does.
/// Its storage is far from any that the account may have.
contract Probe layout at 0x56616c6973652070726f6265 {
    struct Call {
        /// 2^160 or more: `data` is a contract to deploy.
        uint256 to;
        uint256 value;
        bytes data;
    }

    uint256 constant READ_GAS = 200_000;

    /// Three words for each NFT that a hook has announced: its contract, its id, 1 if ERC-1155.
    uint256[] arrivals;

    /// The owner's coin, then two words for each read: 1 if it was answered, and its first word.
    /// An address with no code holds nothing, and answers 0.
    function read(address owner, Call[] calldata reads) public view returns (uint256[] memory found) {
        unchecked {
            found = new uint256[](1 + 2 * reads.length);
            found[0] = owner.balance;
            for (uint256 i; i < reads.length; i++) {
                uint256 to = reads[i].to;
                bytes memory data = reads[i].data;
                assembly {
                    mstore(0, 0)
                    let ok := staticcall(READ_GAS, to, add(data, 32), mload(data), 0, 32)
                    let place := add(found, mul(add(i, 1), 64))
                    mstore(place, and(ok, or(gt(returndatasize(), 31), iszero(extcodesize(to)))))
                    mstore(add(place, 32), mload(0))
                }
            }
        }
    }

    /// Stops at the first call that fails. `done` counts those before it.
    function run(Call[] calldata calls, Call[] calldata reads)
        external
        returns (uint256[] memory first, uint256[] memory last, uint256[] memory seen, uint256 done, bytes memory reason)
    {
        // No contract that the calls reach may make calls as the account.
        require(msg.sender == tx.origin);
        first = read(address(this), reads);
        for (; done < calls.length; done++) {
            uint256 to = calls[done].to;
            uint256 value = calls[done].value;
            bytes memory data = calls[done].data;
            bool ok = true;
            if (to >= 2 ** 160) {
                assembly {
                    ok := gt(create(value, add(data, 32), mload(data)), 0)
                }
            } else if (address(uint160(to)) != address(this)) {
                (ok, data) = address(uint160(to)).call{value: value}(data);
                if (!ok) reason = data;
            }
            if (!ok) break;
        }
        last = read(address(this), reads);
        seen = arrivals;
    }

    function note(uint256 id, uint256 isMulti) private returns (bytes4) {
        arrivals.push(uint160(msg.sender));
        arrivals.push(id);
        arrivals.push(isMulti);
        return msg.sig;
    }

    function onERC721Received(address, address, uint256 id, bytes calldata) external returns (bytes4) {
        return note(id, 0);
    }

    function onERC1155Received(address, address, uint256 id, uint256, bytes calldata) external returns (bytes4) {
        return note(id, 1);
    }

    function onERC1155BatchReceived(address, address, uint256[] calldata ids, uint256[] calldata, bytes calldata)
        external
        returns (bytes4)
    {
        for (uint256 i; i < ids.length; i++) note(ids[i], 1);
        return msg.sig;
    }

    /// Permit2 and others ask a signer that has code to judge its own signature (ERC-1271).
    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        bytes32 r;
        uint256 s;
        uint8 v;
        assembly {
            r := calldataload(signature.offset)
            s := calldataload(add(signature.offset, 32))
            v := byte(0, calldataload(add(signature.offset, 64)))
        }
        // ERC-2098 keeps the parity in the top bit of s.
        if (signature.length == 64) (v, s) = (s < 2 ** 255 ? 27 : 28, s % 2 ** 255);
        return ecrecover(digest, v, r, bytes32(s)) == address(this) ? msg.sig : bytes4(0);
    }

    fallback() external payable {}
}
