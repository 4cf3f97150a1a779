// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";

/// Its `symbol` and `decimals` revert.
contract Nameless {
    function balanceOf(address) external pure returns (uint256) {
        return 123456789012345678901234500;
    }
}

contract Gallery is ERC721Enumerable {
    mapping(uint256 => string) private uris;

    constructor() ERC721("Gallery", "PIC") {}

    function mint(address to, uint256 id, string calldata uri) external {
        _mint(to, id);
        uris[id] = uri;
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        return uris[id];
    }
}
