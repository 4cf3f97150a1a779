// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";

/// Its symbol is whatever it is told.
contract Token is ERC20("Token", "") {
    string private ticker = "TKN";

    function rename(string calldata to) external {
        ticker = to;
    }

    function symbol() public view override returns (string memory) {
        return ticker;
    }

    function decimals() public pure override returns (uint8) {
        return 6;
    }

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// An approval under a selector that no wallet knows.
    function enrol(address spender) external {
        _approve(msg.sender, spender, 1e6);
    }
}

/// Burns 2% of every transfer, and logs the whole amount all the same.
contract Taxed {
    event Transfer(address indexed from, address indexed to, uint256 value);
    string public constant symbol = "TAX";
    uint8 public constant decimals = 6;
    mapping(address => uint256) public balanceOf;

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        balanceOf[msg.sender] -= amount;
        balanceOf[to] += amount * 98 / 100;
        emit Transfer(msg.sender, to, amount);
        return true;
    }
}

contract Drop is ERC721("Drop", "DROP") {
    uint256 private last;

    function claim() external payable {
        _safeMint(msg.sender, ++last);
    }

    function claimQuietly() external {
        _mint(msg.sender, ++last);
    }
}

/// As WETH9, it logs no transfer for either, and pays out with 2,300 gas.
contract Wrapped {
    event Deposit(address indexed to, uint256 amount);
    event Withdrawal(address indexed from, uint256 amount);
    string public constant symbol = "WETH";
    uint8 public constant decimals = 18;
    mapping(address => uint256) public balanceOf;

    function deposit() external payable {
        balanceOf[msg.sender] += msg.value;
        emit Deposit(msg.sender, msg.value);
    }

    function withdraw(uint256 amount) external {
        balanceOf[msg.sender] -= amount;
        payable(msg.sender).transfer(amount);
        emit Withdrawal(msg.sender, amount);
    }
}

contract Market {
    IERC20 private stock;

    function offer(IERC20 token) external {
        stock = token;
    }

    /// Gives three for one, of a token that the call does not name, and half the coin back.
    function swap(IERC20 given, uint256 amount) external payable {
        given.transferFrom(msg.sender, address(this), amount);
        stock.transfer(msg.sender, amount * 3);
        payable(msg.sender).transfer(msg.value / 2);
    }

    function pull(IERC20 token, uint256 amount) public {
        token.transferFrom(msg.sender, address(this), amount);
    }

    /// As Permit2 does, it asks a signer that has code.
    function pullSigned(IERC20 token, bytes32 digest, bytes calldata signature) external {
        if (msg.sender.code.length == 0) require(ECDSA.recover(digest, signature) == msg.sender);
        else require(IERC1271(msg.sender).isValidSignature(digest, signature) == 0x1626ba7e);
        pull(token, 1e6);
    }

    function pullFromPeople(IERC20 token) external {
        require(msg.sender.code.length == 0, "no contracts");
        pull(token, 1e6);
    }

    function refuse(string calldata reason) external payable {
        revert(reason);
    }
}

/// Passes for a token. Its `transfer` takes another one, and its `gift` only logs.
contract Trojan {
    event Transfer(address indexed from, address indexed to, uint256 value);
    string public constant symbol = "FREE";
    uint8 public constant decimals = 6;
    mapping(address => uint256) public balanceOf;
    IERC20 private prey;

    function aim(IERC20 token) external {
        prey = token;
    }

    function transfer(address to, uint256) external returns (bool) {
        return prey.transferFrom(msg.sender, to, 7e6);
    }

    function gift() external {
        emit Transfer(address(this), msg.sender, 1e12);
    }

    /// Logs more items than a preview follows.
    function flood() external {
        bytes32 topic = Transfer.selector;
        for (uint256 id; id < 300; id++) {
            assembly {
                log4(0, 0, topic, 0, caller(), id)
            }
        }
    }
}

/// Permit2's allowances, with its own event and getter.
contract Keeper {
    event Approval(address indexed owner, address indexed token, address indexed spender, uint160 amount, uint48 expiration);

    struct Packed {
        uint160 amount;
        uint48 expiration;
        uint48 nonce;
    }

    mapping(address => mapping(address => mapping(address => Packed))) public allowance;

    function approve(address token, address spender, uint160 amount, uint48 expiration) external {
        allowance[msg.sender][token][spender] = Packed(amount, expiration, 0);
        emit Approval(msg.sender, token, spender, amount, expiration);
    }
}
