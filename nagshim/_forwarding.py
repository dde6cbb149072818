"""Gives a body to a function that is only a signature and a docstring."""

from collections.abc import Callable, Sequence
from functools import update_wrapper
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def parameters_of(stub: Callable[..., Any]) -> tuple[str, ...]:
    code = stub.__code__
    return code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]


def forwarding(stub: Function, target: Callable[..., Any], arguments: Sequence[str]) -> Function:
    """The stub, with the body `return target(*arguments)`, where each argument is an expression.

    It is compiled, as a dataclass's methods are, because binding keywords any other way takes
    longer than pricing an option.
    """
    names = list(parameters_of(stub))
    if unused := set(names) - set(arguments):
        raise TypeError(f"the C library has no use for {unused} in {stub.__qualname__}")
    if stub.__code__.co_kwonlyargcount:
        names.insert(stub.__code__.co_argcount, "*")
    source = f"def {stub.__name__}({', '.join(names)}): return target({', '.join(arguments)})"
    namespace: dict[str, Any] = {"target": target, "__package__": __package__}
    exec(compile(source, f"<{stub.__module__}>", "exec"), namespace)
    function = namespace[stub.__name__]
    function.__defaults__, function.__kwdefaults__ = stub.__defaults__, stub.__kwdefaults__
    return cast(Function, update_wrapper(function, stub))
