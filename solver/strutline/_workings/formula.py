"""A formula, written once in Python's syntax, that can be worked out and printed.

A name is a symbol, with any subscript after an underscore. Angles are in degrees.
"""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import cache
from math import atan, cos, degrees, pi, radians, sin, sqrt, tan
from typing import Any

Node = ast.expr

_OPERATIONS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": sqrt,
    "min": min,
    "max": max,
    "sin": lambda angle: sin(radians(angle)),
    "cos": lambda angle: cos(radians(angle)),
    "tan": lambda angle: tan(radians(angle)),
    "atan": lambda slope: degrees(atan(slope)),
}
_OPPOSITES: dict[type, type] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


@cache
def parse(source: str) -> Node:
    return ast.parse(source, mode="eval").body


def evaluate(node: Node, values: Mapping[str, float]) -> Any:
    """Raises `KeyError` for a symbol with no value, and as arithmetic does."""
    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return pi if name == "π" else values[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -evaluate(operand, values)
        case ast.BinOp(left, operation, right) | ast.Compare(left, [operation], [right]):
            return _OPERATIONS[type(operation)](evaluate(left, values), evaluate(right, values))
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(evaluate(argument, values) for argument in arguments))
    raise TypeError(f"A formula cannot hold {ast.unparse(node)}")


def branch_taken(node: Node, values: Mapping[str, float]) -> tuple[Node, list[Node]]:
    """Of `a if test else b`, the part that applies, and the comparisons that make it so."""
    reasons: list[Node] = []
    while isinstance(node, ast.IfExp):
        test = node.test
        assert isinstance(test, ast.Compare)
        holds = evaluate(test, values)
        opposite = ast.Compare(test.left, [_OPPOSITES[type(test.ops[0])]()], test.comparators)
        reasons.append(test if holds else opposite)
        node = node.body if holds else node.orelse
    return node, reasons
