#!/usr/bin/env python3
"""Each command on inputs of one size, ten times that and a hundred times: growth.py PROGRAM [WORD].

Prints CPU seconds, and marks with ! what took over twenty times as long at the last step, or ran out of time.
Only the rows that hold WORD are run. Needs a Unix.
"""

import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

Arc = tuple[int, str, int]

SIZES = (200, 2_000, 20_000)
MOST_SECONDS = 20
# Below this, starting the program is most of the time.
NOISE_SECONDS = 0.2


def att(arcs: Iterable[Arc], accepting: Iterable[int]) -> str:
    lines = [f"{source}\t{target}\t{symbol}\t{symbol}" for source, symbol, target in arcs]
    return "\n".join([*lines, *map(str, accepting), ""])


def random_dfa(size: int) -> str:
    chance = random.Random(1)
    arcs = [arc for state in range(size) for arc in [(state, "a", (state + 1) % size), (state, "b", chance.randrange(size))]]
    return att(arcs, range(0, size, 3))


def letters(count: int) -> list[str]:
    return [chr(0x4E00 + number) for number in range(count)]


MACHINES: dict[str, Callable[[int], str]] = {
    "chain": lambda size: att(((state, "a", state + 1) for state in range(size)), [size]),
    "random": random_dfa,
    "ε-chain": lambda size: att([*((state, "@0@", state + 1) for state in range(size)), (size, "a", 0)], [size]),
    "fan": lambda size: att(((0, "a", state + 1) for state in range(size)), range(1, size + 1)),
    "symbols": lambda size: att(((place % 3, sign, place % 5) for place, sign in enumerate(letters(size))), [1]),
    "long-symbol": lambda size: att([(0, "x" * size, 1), (1, "a", 0)], [1]),
}

UNARY = "dfa minimize remove-epsilon complete trim complement reverse star plus".split()
BINARY = "union intersect difference xor concat".split()
# N is the size, and W a word of that length.
ON_MACHINES = [
    *(f"{command} m.att" for command in "info closures words regex grammar empty finite universal".split()),
    *(f"{command} m.att --summary" for command in UNARY),
    *(f"{command} m.att m.att --summary" for command in BINARY),
    *("equiv m.att m.att", "subset m.att m.att", "power m.att 3 --summary", "quotient m.att W --summary"),
    *("count m.att 50", "reach m.att 1", "run m.att W", "pump m.att W", "grade m.att m.att"),
]
FORMATS = "ron jff dot mmd csv md tikz svg pdf".split()

EXPRESSIONS: dict[str, Callable[[int], str]] = {
    "word": lambda size: "ab" * (size // 2),
    "union": lambda size: "|".join(letters(size)),
    "words": lambda size: "|".join(f"{number:b}" for number in range(size // 4)),
    "stars": lambda size: "a*b" * (size // 2),
    "power": lambda size: f"(a|b)^{{{size}}}",
}


def seconds(program: str, arguments: list[str], folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))

    quiet = subprocess.DEVNULL
    subprocess.run([program, *arguments], cwd=folder, stdout=quiet, stderr=quiet, preexec_fn=limit, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    program = str(Path(sys.argv[1]).resolve())
    wanted = sys.argv[2] if len(sys.argv) > 2 else ""

    def row(name: str, arguments: Callable[[int], list[str]]) -> None:
        if wanted not in name:
            return
        times = [seconds(program, arguments(size), folders[size]) for size in SIZES]
        is_steep = times[-1] > max(NOISE_SECONDS, 20 * times[-2]) or times[-1] > MOST_SECONDS - 1
        print(f"{name:<52}", *(f"{time:7.3f}" for time in times), "!" if is_steep else "", flush=True)

    def filled_in(command: str) -> Callable[[int], list[str]]:
        return lambda size: [{"N": str(size), "W": "a" * size}.get(word, word) for word in command.split()]

    with tempfile.TemporaryDirectory() as scratch:
        folders = {size: Path(scratch, str(size)) for size in SIZES}
        for folder in folders.values():
            folder.mkdir()
            (folder / "small.att").write_text(random_dfa(8))
        for shape, make in MACHINES.items():
            for size, folder in folders.items():
                (folder / "m.att").write_text(make(size))
            for command in ON_MACHINES:
                row(f"{shape}: {command}", filled_in(command))
            for extension in FORMATS:
                row(f"{shape}: write {extension}", filled_in(f"convert m.att -o out.{extension}"))
                if extension not in ("svg", "pdf"):
                    row(f"{shape}: read {extension}", filled_in(f"info out.{extension}"))
        for command in ("count small.att N", "words small.att --limit N", "power small.att N --summary", "run small.att W --trace"):
            row(f"argument: {command}", filled_in(command))
        for shape, make in EXPRESSIONS.items():
            for flags in ([], ["--thompson"]):
                row(f"{shape}: from-regex {''.join(flags)}", lambda size: ["from-regex", make(size), "--summary", *flags])


main()
