"""A formula in print: on one line of text, or as Typst's mathematics."""

import ast
from collections.abc import Mapping

from .._report.table import figures
from .formula import Node

Numbers = Mapping[str, str]
"""Each symbol's value, as it is printed."""

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RANKS = {ast.Add: _SUM, ast.Sub: _SUM, ast.Mult: _PRODUCT, ast.Div: _PRODUCT, ast.Pow: _POWER}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_RAISED = {"2": "²", "3": "³", "4": "⁴", "5": "⁵", "8": "⁸"}
_PRIME = "ʹ"
"""The one that a name may hold."""


class Linear:
    """With `numbers`, they stand in place of the symbols."""

    def __init__(self, numbers: Numbers | None = None) -> None:
        self._numbers = numbers or {}

    def __call__(self, node: Node) -> str:
        return self._ranked(node)[0]

    def _ranked(self, node: Node) -> tuple[str, int]:
        """With how tightly it binds."""
        match node:
            case ast.Constant(int(value) | float(value)):
                return figures(value, 6), _ATOM
            case ast.Name(name) if name in self._numbers:
                text = self._numbers[name]
                return text, _SUM if text.startswith("−") else _ATOM
            case ast.Name(name):
                return self.symbol(name), _ATOM
            case ast.UnaryOp(_, operand):
                return f"−{self._within(operand, _PRODUCT)}", _SUM
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, ", ".join(map(self, arguments))), _ATOM
            case ast.Compare(left, [operation], [right]):
                return f"{self(left)} {_SIGNS[type(operation)]} {self(right)}", _SUM
            case ast.BinOp(left, operation, right):
                return self._operation(left, operation, right), _RANKS[type(operation)]
        raise TypeError(f"A formula cannot hold {ast.unparse(node)}")

    def _within(self, node: Node, least: int) -> str:
        text, rank = self._ranked(node)
        return text if rank >= least else f"({text})"

    def _operation(self, left: Node, operation: ast.operator, right: Node) -> str:
        if isinstance(operation, ast.Div):
            return self.quotient(left, right)
        if isinstance(operation, ast.Pow):
            return self.power(self._within(left, _ATOM), right)
        if isinstance(operation, ast.Mult):
            times = " × " if self._numbers else self.times
            return f"{self._within(left, _PRODUCT)}{times}{self._within(right, _PRODUCT)}"
        return f"{self(left)} {_SIGNS[type(operation)]} {self._within(right, _PRODUCT)}"

    times = "·"

    def symbol(self, name: str) -> str:
        return name.replace("_", "").replace(_PRIME, "′")

    def call(self, name: str, arguments: str) -> str:
        return f"{'√' if name == 'sqrt' else name}({arguments})"

    def quotient(self, above: Node, below: Node) -> str:
        return f"{self._within(above, _PRODUCT)} / {self._within(below, _POWER)}"

    def power(self, base: str, exponent: Node) -> str:
        text = self._within(exponent, _ATOM)
        return base + _RAISED.get(text, f"^{text}")


class Typeset(Linear):
    times = " dot "

    def symbol(self, name: str) -> str:
        base, _, subscript = name.partition("_")
        letters = base.removesuffix(_PRIME)
        text = (letters if len(letters) == 1 else f'italic("{letters}")') + "'" * (letters != base)
        return f'{text}_"{subscript}"' if subscript else text

    def call(self, name: str, arguments: str) -> str:
        return f"{'arctan' if name == 'atan' else name}({arguments})"

    def quotient(self, above: Node, below: Node) -> str:
        inner = _WithinFraction(self._numbers)
        return f"frac({inner(above)}, {inner(below)})"

    def power(self, base: str, exponent: Node) -> str:
        return f'{base}^"{Linear()(exponent).replace(" ", "")}"'


class _WithinFraction(Typeset):
    """A fraction in a fraction would be too small to read."""

    def quotient(self, above: Node, below: Node) -> str:
        return f"{self._within(above, _PRODUCT)} slash {self._within(below, _POWER)}"
