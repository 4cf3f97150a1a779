import { compileContracts } from '../../contracts/solc.ts';

const SOURCE = `
pragma solidity ^0.8.0;
contract Token {
  string public constant symbol = "TEA";
  uint8 public constant decimals = 6;
  mapping(address => uint256) public balanceOf;
  address public minter;
  event Transfer(address indexed from, address indexed to, uint256 value);

  constructor() { balanceOf[msg.sender] = 1000e6; minter = msg.sender; }
  receive() external payable { balanceOf[msg.sender] += msg.value; }

  function transfer(address to, uint256 value) public returns (bool) {
    require(balanceOf[msg.sender] >= value, "too few tokens");
    balanceOf[msg.sender] -= value;
    balanceOf[to] += value;
    emit Transfer(msg.sender, to, value);
    return true;
  }
  function setMinter(address next) external { minter = next; }
  function poke(address other) external { other.call(""); }
  function payMinter() external { transfer(minter, 1); }
}`;

/** A small token. What `payMinter` touches depends on state that anyone may change. */
export function compileToken() {
  return compileContracts(SOURCE, 'london').Token;
}
