"""Checks a solution's syntax and says what kind of file it is, without running any of it.

Arguments: the file, the function's number of parameters, and the names that it may have.
Writes FILE.statements: each top-level statement compiled by itself, so that a leftover main can fail alone.
"""

from __future__ import annotations

import __future__
import ast
import json
import marshal
import sys
import traceback
import warnings
from typing import Iterator

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
DEFINITIONS = (*FUNCTIONS, ast.ClassDef, ast.Import, ast.ImportFrom)
CALLS_OF_A_MAIN = {"main", "input", "print", "open", "read", "readline", "readlines", "start"}


def top_level(node: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        yield child
        if not isinstance(child, (*DEFINITIONS, ast.Lambda)):
            yield from top_level(child)


def called(node: ast.AST) -> str | None:
    if not isinstance(node, ast.Call):
        return None
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def takes(function: ast.FunctionDef, count: int) -> bool:
    named = len(function.args.posonlyargs) + len(function.args.args)
    return named - len(function.args.defaults) <= count and (count <= named or function.args.vararg is not None)


def gives_a_value(function: ast.FunctionDef) -> bool:
    return any(isinstance(node, ast.Return) and node.value for node in top_level(function))


def describe(tree: ast.Module, count: int, names: list[str]) -> dict[str, object]:
    nodes = list(top_level(tree))
    functions = {node.name: node for node in nodes if isinstance(node, FUNCTIONS)}
    assigned = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    name = next((name for name in names if name in functions or name in assigned), None)
    calls = {called(node) for node in nodes} - {None}
    starts_own_function = any(isinstance(node, ast.Expr) and called(node.value) in functions for node in nodes)
    return {
        "function": name,
        "callable": name not in functions or (takes(functions[name], count) and gives_a_value(functions[name])),
        "hasMain": starts_own_function or bool(calls & {*CALLS_OF_A_MAIN, *names}),
        "doesAnything": bool(calls - {"setrecursionlimit"})
        or any(isinstance(node, (ast.While, ast.For, ast.Raise, ast.Assert)) for node in nodes),
    }


def main() -> None:
    path, count, *names = sys.argv[1:]
    warnings.simplefilter("ignore")
    with open(path, encoding="utf-8") as file:
        source = file.read()
    try:
        tree = ast.parse(source, path)
        flags = compile(tree, path, "exec", dont_inherit=True).co_flags & __future__.annotations.compiler_flag
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        sys.exit("".join(traceback.format_exception_only(type(error), error)))
    statements = [
        (isinstance(statement, DEFINITIONS), compile(ast.Module([statement], []), path, "exec", flags, True))
        for statement in tree.body
    ]
    with open(path + ".statements", "wb") as file:
        marshal.dump(statements, file)
    print(json.dumps(describe(tree, int(count), names)))


main()
