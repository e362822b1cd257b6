import os
import subprocess
import sys
import time

import numpy as np
import pytest

from hitset.model import Clock, HitsetError
from hitset.runtime.compiler import Kernel
from hitset.runtime.outside import Outside
from hitset.runtime.rng import random_below, seeded


@Kernel
def draw(state, out):
    for i in range(len(out)):
        out[i] = random_below(state, 1000)


def test_random_numbers_are_the_same_compiled_and_plain():
    plain, compiled = [0] * 2000, np.zeros(2000, dtype=np.int64)
    draw.plain(seeded(7).tolist(), plain)
    draw.compiled(seeded(7), compiled)
    assert plain == compiled.tolist()
    assert 470 < np.mean(plain) < 530
    assert draw.ready


def noisy(last):
    print("noise that must not reach the parent")
    yield 1
    yield last()


def forever():
    time.sleep(3600)


def test_a_child_hands_over_its_results():
    with Outside(noisy, int) as job:
        assert list(job.results(Clock())) == [1, 0]
        assert job.finished


def test_a_stop_ends_the_child():
    clock = Clock()
    with Outside(noisy, forever) as job:
        for _ in job.results(clock):
            clock.stop()
    assert not job.finished
    assert job._child.process.poll() is not None


def test_a_failing_child_gives_our_own_error():
    with pytest.raises(HitsetError, match="TypeError"), Outside(noisy, None) as job:
        list(job.results(Clock()))


def test_a_compiling_child_fills_the_cache_after_its_parent_has_gone(tmp_path):
    script = (
        "from hitset.runtime.outside import compiled_meanwhile;"
        "from tests.runtime.test_runtime import draw, warm_up;"
        "print(compiled_meanwhile(draw, warm_up))"
    )
    environment = os.environ | {"HITSET_CACHE": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    assert (done.stdout.split(), done.stderr) == ([b"False"], b"")
    for _ in range(1200):
        if any(tmp_path.rglob("*.nbc")):
            return
        time.sleep(0.1)
    pytest.fail("nothing was compiled")


def warm_up():
    draw.compiled(seeded(0), np.zeros(1, dtype=np.int64))
