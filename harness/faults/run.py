"""Plants each fault of faults.toml in a copy of the source, and checks that the tests fail.

    python3 harness/faults/run.py            every fault
    python3 harness/faults/run.py WORD ...   those whose names hold one of the words
    python3 harness/faults/run.py --check    only that each can still be planted
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target/faults"
# The book's figures would catch many of the faults too, and are left out so that the suite must.
TEST = ["cargo", "nextest", "run", "-p", "harness", "--test", "lessons"]


class Fault(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str
    # The tests that are tried first, to save time. If they pass, all the others are tried.
    first: str

    def planted(self, source: str) -> str:
        if source.count(self.right) != 1:
            sys.exit(f"{self.name}: {self.file} has `{self.right}` {source.count(self.right)} times, not once")
        return source.replace(self.right, self.wrong)


def failed_test(*filters: str) -> str | None:
    """The name of a test that failed. A fault that does not compile proves nothing."""
    variables = {**os.environ, "CARGO_TARGET_DIR": str(WORK / "target"), "INSTA_UPDATE": "no", "NO_COLOR": "1"}
    run = subprocess.run([*TEST, *filters], cwd=WORK / "source", env=variables, capture_output=True, text=True)
    failure = re.search(r"FAIL \[.*?\].* (\S+)$", run.stderr, re.MULTILINE)
    if run.returncode and not failure:
        sys.exit(run.stderr)
    return failure[1] if failure else None


def main() -> int:
    faults = [Fault(**fields) for fields in tomllib.loads((ROOT / "harness/faults/faults.toml").read_text())["fault"]]
    for fault in faults:
        fault.planted((ROOT / fault.file).read_text())
    if "--check" in sys.argv:
        print(f"all {len(faults)} faults can be planted")
        return 0
    faults = [fault for fault in faults if any(word in fault.name for word in sys.argv[1:] or [""])]

    shutil.rmtree(WORK / "source", ignore_errors=True)
    # New timestamps, so that Cargo never takes an earlier run's build for this one's.
    ignored = shutil.ignore_patterns("target", ".git", "corpus")
    shutil.copytree(ROOT, WORK / "source", ignore=ignored, copy_function=shutil.copy)
    if broken := failed_test():
        sys.exit(f"{broken} fails with no fault planted")

    missed = 0
    for fault in faults:
        path = WORK / "source" / fault.file
        source = path.read_text()
        path.write_text(fault.planted(source))
        catcher = failed_test(fault.first) or failed_test()
        path.write_text(source)
        missed += catcher is None
        print(f"{fault.name:<52} {catcher or 'MISSED'}", flush=True)
    print(f"{len(faults) - missed} of {len(faults)} faults caught")
    return 1 if missed or not faults else 0


sys.exit(main())
