// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// As Tether is: it returns nothing, and changes an allowance only from zero.
contract Dollar {
    string public constant symbol = "USDX";
    uint8 public constant decimals = 6;
    mapping(address => uint256) public balanceOf;
    mapping(address => mapping(address => uint256)) public allowance;
    event Transfer(address indexed from, address indexed to, uint256 amount);

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function approve(address spender, uint256 amount) external {
        require(amount == 0 || allowance[msg.sender][spender] == 0);
        allowance[msg.sender][spender] = amount;
    }

    function transfer(address to, uint256 amount) external {
        move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external {
        allowance[from][msg.sender] -= amount;
        move(from, to, amount);
    }

    function move(address from, address to, uint256 amount) private {
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
        emit Transfer(from, to, amount);
    }
}

/// Logs nothing, and answers false in place of reverting.
contract Quiet {
    mapping(address => uint256) public balanceOf;
    bool paused;

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function pause(bool state) external {
        paused = state;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        if (paused) return false;
        balanceOf[msg.sender] -= amount;
        balanceOf[to] += amount;
        return true;
    }

    function transferFrom(address, address, uint256) external pure returns (bool) {
        return false;
    }
}
