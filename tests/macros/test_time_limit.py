import subprocess
import sys

LATE_TICK = """
import signal, time
from macrojava.macros.running.time_limit import Clock

signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
clock = Clock(60)
with clock:
    clock.run(lambda: [time.sleep(0.01) for _ in iter(lambda: bool(signal.sigpending()), True)])
signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
"""


def test_a_tick_that_arrives_after_the_clock_has_stopped_does_not_end_the_process():
    assert subprocess.run([sys.executable, "-c", LATE_TICK], timeout=60).returncode == 0
