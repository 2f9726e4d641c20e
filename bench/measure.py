"""Running rival programs in turn, and printing what they cost as a Markdown table."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from typing import Callable, Iterable, Mapping, Sequence, Union

Command = Sequence[Union[str, int, "os.PathLike[str]"]]

ROUNDS = int(os.environ.get("BENCH_ROUNDS", "7"))


@dataclass
class Sample:
    """One run: its cost, the answer that rivals must agree on, and its peak memory in bytes."""

    cost: float
    answer: str
    peak: int


def whole_process(command: Command) -> Sample:
    """The cost is the time from start to exit, in nanoseconds. The answer is the output."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter_ns()
        process = subprocess.Popen([str(word) for word in command], stdout=output,
                                   stderr=subprocess.STDOUT)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter_ns() - start
        output.seek(0)
        text = output.read()
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, process.args, text)
    return Sample(elapsed, text, usage.ru_maxrss * 1024)


def self_timed(command: Command) -> Sample:
    """The program prints its cost on the first line, and then its answer."""
    sample = whole_process(command)
    cost, _, answer = sample.answer.partition("\n")
    return Sample(float(cost), answer, sample.peak)


def interleave(rivals: Mapping[str, Command], run: Callable[[Command], Sample] = whole_process,
               agree: bool = True) -> dict[str, list[Sample]]:
    """Each round runs every rival once, so that a slow moment of the machine falls on all."""
    samples: dict[str, list[Sample]] = {name: [] for name in rivals}
    for _ in range(ROUNDS):
        for name, command in rivals.items():
            samples[name].append(run(command))
    answers = {name: {sample.answer for sample in runs} for name, runs in samples.items()}
    if agree and len(set().union(*answers.values())) != 1:
        sys.exit(f"the answers differ for {rivals}: {answers}")
    return samples


def median(samples: Iterable[Sample]) -> float:
    return statistics.median(sample.cost for sample in samples)


def ratios(above: Sequence[Sample], below: Sequence[Sample]) -> list[float]:
    return [top.cost / bottom.cost for top, bottom in zip(above, below)]


def figure(value: float) -> str:
    """Three significant digits."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def spread(values: Sequence[float]) -> str:
    return f"{figure(statistics.median(values))} ({figure(min(values))}–{figure(max(values))})"


def duration(nanoseconds: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("µs", 1e3)):
        if nanoseconds >= size:
            return f"{figure(nanoseconds / size)} {unit}"
    return f"{figure(nanoseconds)} ns"


def kilobytes(size: float) -> str:
    return f"{figure(size / 1024)} KB"


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints each row as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(heads)} |\n|{' --- |' * len(heads)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
