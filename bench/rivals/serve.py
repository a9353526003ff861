"""Answers the requests of python.ts: one JSON object a line in, and one out."""

import json
import sys
import time

import with_elkai
import with_ortools
import with_pyvrp
from task import Task

# Each builds its model, and returns the function that solves it.
RIVALS = {"PyVRP": with_pyvrp.prepare, "OR-Tools": with_ortools.prepare, "elkai": with_elkai.prepare}

for line in sys.stdin:
    request = json.loads(line)
    solve = RIVALS[request["rival"]](Task(request))
    started = time.perf_counter()
    plan = solve()
    print(json.dumps({"plan": plan, "seconds": time.perf_counter() - started}), flush=True)
