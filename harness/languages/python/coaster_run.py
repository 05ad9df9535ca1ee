"""Starts a Python solution.

With one argument, runs that file as a whole program. With four (the file, the grader, the function's name, and
whether there is a leftover main), hands the function to the grader's grade(function, data) and writes what that
returns to descriptor 3.
"""

import marshal
import os
import site
import sys

ANSWER = 3
HERE = os.path.dirname(os.path.abspath(__file__))


def new_module(name: str, file: str) -> dict:
    module = sys.modules[name] = type(sys)(name)
    module.__file__ = os.path.join(HERE, file)
    return vars(module)


def run_file(name: str, file: str) -> dict:
    scope = new_module(name, file)
    with open(scope["__file__"], encoding="utf-8") as source:
        exec(compile(source.read(), file, "exec"), scope)
    return scope


def load_solution(file: str, has_main: bool) -> dict:
    scope = new_module("solution", file)
    with open(scope["__file__"] + ".statements", "rb") as compiled:
        statements = marshal.load(compiled)
    for is_definition, code in statements:
        try:
            exec(code, scope)
        except (Exception, SystemExit) as error:
            # A leftover main finds no input, and fails or exits. What is defined after it still counts.
            if is_definition or not has_main or isinstance(error, MemoryError):
                raise
    return scope


def judge_function(file: str, grader: str, name: str, main: str) -> None:
    data = sys.stdin.buffer.read()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    function = load_solution(file, main == "leftover-main")[name]
    answer = run_file("grader", grader)["grade"](function, data)
    with open(ANSWER, "w", encoding="utf-8") as channel:
        channel.write(answer + "\n")
    if not getattr(sys.stdout, "closed", True):
        sys.stdout.flush()
    os._exit(0)


def start(file: str, *grading: str) -> None:
    site.setquit()
    sys.setrecursionlimit(2**31 - 1)
    sys.path.insert(0, HERE)
    sys.argv = [file]
    if grading:
        judge_function(file, *grading)
    else:
        run_file("__main__", file)


# The solution takes over the name __main__, which would otherwise free this module while it runs.
this_module = sys.modules[__name__]
start(*sys.argv[1:])
